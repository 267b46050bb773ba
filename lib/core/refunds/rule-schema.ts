// The browser reads rules in audit events, so this uses the small build of zod.
import * as z from "zod/mini";
import type { RefundSource } from "@/lib/db/models";

/** Listed here, so that the browser loads nothing of the database. */
const SOURCES = { dashboard: "dashboard", bulk: "bulk", api: "api", outside: "outside" } as const satisfies {
  [Source in RefundSource]: Source;
};

const text = z.nullable(z.string());
const number = z.nullable(z.number());

const terms = {
  source: z.nullable(z.enum(SOURCES)),
  partnerId: text,
  currency: text,
  reason: text,
  minTotal: number,
  maxTotal: number,
  approvals: number,
};

export const storedRuleSchema = z.object({ id: z.string(), position: z.number(), ...terms });

export const reasonLabelsSchema = z.object({ labelEn: z.string(), labelTr: z.string() });

export const namedRuleSchema = z.object({
  ...terms,
  partnerName: text,
  reasonLabels: z.nullable(reasonLabelsSchema),
});
