import type { Tx } from "@/lib/db/database";
import { Refusal } from "@/lib/refusal/refusal";
import { maskedLine } from "@/lib/text/schemas";

export const partnerNameSchema = maskedLine(80);

export async function requireFreeName(tx: Tx, name: string): Promise<void> {
  await tx.lock({ name: "partner names" });
  if (await tx.partner.findUnique({ where: { name } })) {
    throw new Refusal("name_taken", `A partner is already named ${name}.`, { name });
  }
}
