import { z } from "zod";
import { AppError, parseInput } from "@/lib/base/errors/app-error";
import { lockPaymentsOf } from "@/lib/core/payments/find-payment";
import { rememberErased } from "@/lib/core/recording/erased-customers";
import type { Tx } from "@/lib/db/database";
import type { Payment } from "@/lib/db/models";
import { flushRequestLog } from "@/lib/features/request-log/log-request";
import { recordAudit } from "@/lib/platform/audit/record-audit";
import type { Desk } from "@/lib/platform/context/desk";
import { runWrite } from "@/lib/platform/context/write-context";
import type { Actor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { erasePayment } from "./erase-payment";
import { eraseTraces } from "./erase-traces";
import { customerKeySchema, findCustomer, findMentioning } from "./find-customer";
import { describeObstacle, findObstacles } from "./find-obstacles";
import { findTraces, type Sought } from "./find-traces";
import { mentionsOf } from "./mentions";
import { readPhrases } from "./read-phrases";

export const erasureSchema = z.strictObject({
  customer: customerKeySchema,
  /** How many payments the preview showed. */
  seenPayments: z.int().min(1),
  /** A person has seen that the payments have different names, and means them all. */
  severalNames: z.boolean().default(false),
});

const changed = (): AppError =>
  new AppError("changed_meanwhile", "This customer's payments have changed meanwhile. Look at them again.");

/** Keeps all recording waiting, so that no sale slips in between an erasure and its guard. */
export async function lockAllRecording(tx: Tx): Promise<void> {
  const partners = await tx.partner.findMany({ select: { id: true } });
  for (const id of partners.map((partner) => partner.id).sort()) await lockPaymentsOf(tx, id);
}

/** A name that another payment has too is erased only where it is known to be this customer's. */
async function soughtOf(
  { db, secrets }: Desk,
  payments: readonly Payment[],
  email?: string,
): Promise<Sought> {
  const phrases = await readPhrases(db.read, secrets, payments);
  const ids = new Set(payments.map(({ id }) => id));
  const sure = email ? [email] : [];
  for (const phrase of phrases)
    if ((await findMentioning(db, phrase, ids.size + 1)).every(({ id }) => ids.has(id))) sure.push(phrase);
  return { payments, all: mentionsOf([...phrases, ...sure]), sure: mentionsOf(sure) };
}

async function requireNoObstacle(...args: Parameters<typeof findObstacles>): Promise<void> {
  const obstacles = await findObstacles(...args);
  if (obstacles.length === 0) return;
  throw new AppError("refund_in_progress", "This customer has unfinished business, so nothing was erased.", {
    obstacles: obstacles.map(describeObstacle).join(" "),
  });
}

/** Erases one customer for good, all in one write. */
export async function eraseCustomer(
  desk: Desk,
  { actor, ...input }: { actor: Actor } & z.input<typeof erasureSchema>,
): Promise<void> {
  requirePermission(actor, "settings.manage");
  const { customer, seenPayments, severalNames } = parseInput(erasureSchema, input);
  const { db } = desk;
  const { payments, names, identities } = await findCustomer(db, customer);
  if (payments.length !== seenPayments) throw changed();
  if (names.length > 1 && !severalNames)
    throw new AppError(
      "invalid_request",
      "These payments have different names. Confirm that they are one customer's.",
    );
  await requireNoObstacle(db.read, payments);

  await flushRequestLog(desk);
  const email = "email" in customer ? customer.email : undefined;
  const sought = await soughtOf(desk, payments, email);
  const traces = await findTraces(desk, sought);
  const ids = payments.map(({ id }) => id);
  const spellings = email ? [...new Set(payments.flatMap(({ customerEmail }) => customerEmail ?? []))] : [];

  await db.erasing(() =>
    runWrite(desk, actor, async (ctx) => {
      const { tx, now } = ctx;
      for (const id of traces.files) await tx.lock({ name: `file ${id}` });
      await lockAllRecording(tx);
      for (const id of [...ids, ...traces.otherPayments].sort()) await tx.lock({ payment: id });
      const locked = await tx.payment.findMany({ where: { id: { in: ids } } });
      const withAddress = await tx.payment.findMany({
        where: { customerEmail: { in: spellings } },
        select: { id: true },
      });
      const isAsSeen = (one: Payment): boolean =>
        payments.some(({ id, customerEmail }) => id === one.id && customerEmail === one.customerEmail);
      if (!locked.every(isAsSeen) || withAddress.some(({ id }) => !ids.includes(id))) throw changed();
      await requireNoObstacle(tx, locked);

      await rememberErased(ctx, identities);
      for (const payment of locked) await erasePayment(ctx, payment, sought.all);
      const blanked = await eraseTraces(ctx, traces, sought);
      // Mail to a member of staff with the same address is about their account.
      await tx.mailMessage.deleteMany({ where: { recipient: { in: spellings }, userId: null } });
      recordAudit(tx, { type: "customer.erased", data: { payments: ids.length, blanked }, actor, at: now });
    }),
  );
}
