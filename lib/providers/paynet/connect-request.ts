import { z } from "zod";
import { baseUrlSchema, keySchema } from "@/lib/core/sending/settings-fields";
import type { Codes } from "@/lib/core/sending/sort-code";
import type { Readable } from "@/lib/providers/shared/http/sort-result";
import { PAYNET_CODES as CODES, paynetAuthorization, paynetErrorSchema } from "./wire";

export const settingsSchema = z.object({ baseUrl: baseUrlSchema, secretKey: keySchema });

export type Settings = z.output<typeof settingsSchema>;

export const KNOWN_CODES: Codes = {
  // 19 and 20 are a wrong type of transaction or of POS.
  notPaid: [CODES.failure, CODES.noProcess, CODES.notImplemented, CODES.badRequest, CODES.noData, 19, 20].map(
    String,
  ),
  sendAgain: {
    [CODES.companyBlocked]: "settings",
    [CODES.agentBlocked]: "settings",
    [CODES.agentNotFound]: "settings",
    [CODES.unauthorized]: "settings",
  },
};

export function headersOf({ secretKey }: Settings): Record<string, string> {
  return { authorization: paynetAuthorization(secretKey) };
}

/** With any status but 200, `code` only repeats that status. */
export function resultOf({ ok, json }: Readable): { code: string | null; message: string | null } {
  const { code, result_code, message } = paynetErrorSchema.safeParse(json).data ?? {};
  return { code: (ok ? code : result_code) ?? null, message: message ?? null };
}
