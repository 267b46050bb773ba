import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Field } from "@/components/ui/field";
import { Input, Textarea } from "@/components/ui/input";

export const EVIDENCE_FIELDS = ["evidence", "bankReference"];

interface EvidenceFieldsProps {
  fieldError: (field: string) => string | null;
  /** Only money that moved has a bank reference. */
  paid: boolean;
}

export function readEvidence(field: (name: string) => string): {
  evidence: string;
  bankReference: string | null;
} {
  return { evidence: field("evidence"), bankReference: field("bankReference").trim() || null };
}

export function EvidenceFields({ fieldError, paid }: EvidenceFieldsProps): ReactNode {
  const t = useTranslations("attention.evidence");
  return (
    <>
      <Field label={t("label")} hint={t("hint")} error={fieldError("evidence")}>
        <Textarea name="evidence" />
      </Field>
      {paid && (
        <Field label={t("bankReference")} optional error={fieldError("bankReference")}>
          <Input name="bankReference" autoComplete="off" />
        </Field>
      )}
    </>
  );
}
