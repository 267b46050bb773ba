import { parseInput } from "@/lib/base/errors/app-error";
import { type PaymentSummary, paymentSummary } from "@/lib/core/payments/payment-summary";
import { readErasureTimes } from "@/lib/core/recording/erased-customers";
import { findInSlices } from "@/lib/db/find-in-slices";
import type { Desk } from "@/lib/platform/context/desk";
import type { Actor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import {
  type CustomerKey,
  customerKeySchema,
  findCustomer,
  findMentioning,
  MAX_PAYMENTS_OF_CUSTOMER,
} from "./find-customer";
import { findObstacles, type Obstacle, readAllRefunds } from "./find-obstacles";
import { isDistinctive } from "./mentions";

export interface ErasurePreview {
  payments: PaymentSummary[];
  names: string[];
  counts: Record<"payments" | "refunds" | "ibans" | "attachments" | "mails", number>;
  /** Other payments under one of these names, which stay as they are. */
  namesakes: { name: string; payments: number }[];
  obstacles: Obstacle[];
  /** When this customer was last erased, if ever. */
  erasedAt: Date | null;
}

/** Says whom an erasure would take, and what stands in its way. Changes nothing. */
export async function previewErasure(
  { db, secrets }: Desk,
  { actor, customer: key }: { actor: Actor; customer: CustomerKey },
): Promise<ErasurePreview> {
  requirePermission(actor, "settings.manage");
  const given = parseInput(customerKeySchema, key);
  const { payments, names, identities } = await findCustomer(db, given);
  const ids = payments.map(({ id }) => id);
  const refunds = await readAllRefunds(db.read, payments);
  const mails = await findInSlices(refunds, (slice) =>
    db.read.mailMessage.findMany({
      where: { refundId: { in: slice.map(({ id }) => id) } },
      select: { seq: true },
    }),
  );
  const attachments = await db.read.attachment.findMany({ where: { paymentId: { in: ids } } });
  const namesakes: ErasurePreview["namesakes"] = [];
  for (const name of names.length === 1 ? names.filter(isDistinctive) : []) {
    const others = (await findMentioning(db, name, 2 * MAX_PAYMENTS_OF_CUSTOMER)).filter(
      ({ id }) => !ids.includes(id),
    );
    if (others.length > 0) namesakes.push({ name, payments: others.length });
  }
  const earlier =
    "email" in given
      ? (await readErasureTimes(db.read, secrets, identities))?.get(identities[0])
      : payments.find(({ id }) => id === given.paymentId)?.erasedAt;
  return {
    payments: payments.map(paymentSummary),
    names,
    counts: {
      payments: payments.length,
      refunds: refunds.length,
      ibans: refunds.filter(({ maskedIban }) => maskedIban).length,
      attachments: attachments.filter(({ removedAt }) => !removedAt).length,
      mails: mails.length,
    },
    namesakes,
    obstacles: await findObstacles(db.read, payments),
    erasedAt: earlier ?? null,
  };
}
