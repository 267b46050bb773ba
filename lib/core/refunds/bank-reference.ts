import { AppError } from "@/lib/base/errors/app-error";
import { lineOfText } from "@/lib/base/text/schemas";
import type { Refund } from "@/lib/db/models";
import type { WriteContext } from "@/lib/platform/context/write-context";
import { auditRefund } from "./audit-refund";
import { refundNumber } from "./refund-number";

export const bankReferenceSchema = lineOfText(128);

export const enteredReferenceShape = {
  bankReference: bankReferenceSchema.nullish(),
  /** The reference again, from a person who was asked and says that one transfer paid both refunds. */
  sharedReference: bankReferenceSchema.nullish(),
};

export interface EnteredReference {
  bankReference?: string | null;
  sharedReference?: string | null;
}

/**
 * Asks when a person has entered another refund's bank reference, since one of two customers may then be unpaid.
 * Call it last, with the refund as the entry left it: the refusal undoes the entry.
 */
export async function askIfReferenceIsUsed(
  ctx: WriteContext,
  refund: Refund,
  { bankReference, sharedReference }: EnteredReference,
): Promise<void> {
  const typed = bankReference?.trim();
  if (!typed) return;
  await ctx.tx.lock({ name: "bank references" });
  // Only the reference is asked for, so that its index is the one used.
  const holders = await ctx.tx.refund.findMany({
    where: { bankReference: { in: [typed, typed.toUpperCase(), typed.toLowerCase()] } },
    select: { id: true, number: true, status: true, sandbox: true, source: true, parentId: true },
  });
  const other = holders.find(({ id, status, sandbox, source, parentId }) => {
    const isThisEntry = id === refund.id || (source === "outside" && parentId === refund.id);
    return !isThisEntry && status === "succeeded" && sandbox === refund.sandbox;
  });
  if (!other) return;
  const number = refundNumber(other);
  if (sharedReference?.trim() !== typed) {
    throw new AppError("bank_reference_used", `${number} already has this bank reference.`, {
      number,
      bankReference: typed,
    });
  }
  auditRefund(ctx, refund, "refund.reference_shared", { other: number, bankReference: typed });
}
