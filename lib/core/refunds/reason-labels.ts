import type { Reader } from "@/lib/db/database";

export interface ReasonLabel {
  en: string;
  tr: string;
}

export interface ReasonOption {
  code: string;
  label: ReasonLabel;
  archived: boolean;
}

export async function readReasonOptions(reader: Reader): Promise<ReasonOption[]> {
  const reasons = await reader.reason.findMany({ orderBy: { position: "asc" } });
  return reasons.map(({ code, labelEn, labelTr, archived }) => ({
    code,
    label: { en: labelEn, tr: labelTr },
    archived,
  }));
}

/** A partner's own words are shown as they are, in both languages. */
export function labelOfReason(reason: string | null, options: readonly ReasonOption[]): ReasonLabel | null {
  if (reason === null) return null;
  return options.find(({ code }) => code === reason)?.label ?? { en: reason, tr: reason };
}
