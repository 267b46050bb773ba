import { AppError } from "@/lib/base/errors/app-error";
import { maskedLine } from "@/lib/base/text/schemas";
import type { Tx } from "@/lib/db/database";

export const partnerNameSchema = maskedLine(80);

export async function requireFreeName(tx: Tx, name: string): Promise<void> {
  await tx.lock({ name: "partner names" });
  if (await tx.partner.findUnique({ where: { name } })) {
    throw new AppError("name_taken", `A partner is already named ${name}.`, { name });
  }
}
