import { expect, test } from "vitest";
import { correctPayment } from "@/lib/core/recording/correct-payment";
import { recordPayment } from "@/lib/core/recording/record-payments";
import { readMigrations } from "@/lib/db/migrations";
import { listPayments, paymentFilterSchema } from "@/lib/features/payment-views/list-payments";
import { COMMAND_LINE } from "@/lib/platform/permissions/actor";
import { rawSql } from "@/tests/support/raw-sql";
import { layOutRelease, openRelease, RELEASES, sampleOf } from "@/tests/support/released-database";

/** It is for 100.00, with 10.00 refunded and 20.00 reserved. */
const PAY_1 = `WHERE reference = 'PAY-1'`;

/** A statement that breaks each check constraint or trigger, and no other. */
const VIOLATIONS = {
  Installation_one_row: `UPDATE "Installation" SET id = 2`,
  AuditHead_one_row: `UPDATE "AuditHead" SET id = 2`,
  Recount_one_row: `INSERT INTO "Recount" (id, "before") VALUES (2, '')`,
  Payment_never_more_than_paid: `UPDATE "Payment" SET amount = 2999 ${PAY_1}`,
  Payment_unpaid_is_not_refunded: `UPDATE "Payment" SET status = 'failed' ${PAY_1}`,
  Payment_chargebacks_are_of_paid: `UPDATE "Payment" SET status = 'failed', "chargedBack" = 1 WHERE refunded + reserved = 0`,
  Payment_retired_is_failed: `UPDATE "Payment" SET "retiredAt" = "createdAt" ${PAY_1}`,
  Payment_never_more_than_is_left: `UPDATE "Payment" SET "chargedBack" = 4000, excess = 3000, reserved = 2001 ${PAY_1}`,
  Item_never_more_than_paid: `UPDATE "Item" SET reserved = amount + 1`,
  Item_never_more_than_sold: `UPDATE "Item" SET "reservedQuantity" = quantity + 1`,
  Refund_positive_amount: `UPDATE "Refund" SET amount = 0`,
  Refund_owes_at_most_its_amount: `UPDATE "Refund" SET "owedAmount" = "requestedAmount" + 1`,
  Refund_never_unapproved: `UPDATE "Refund" SET status = 'processing' WHERE status = 'awaiting_approval'`,
  Refund_in_run_is_processing: `UPDATE "Refund" SET "payoutRun" = 1 WHERE status = 'succeeded'`,
  Refund_says_what_it_waits_for: `UPDATE "Refund" SET "waitingFor" = NULL`,
  RefundLine_positive_amount: `UPDATE "RefundLine" SET amount = 0`,
  Refund_transfer_needs_approval: `UPDATE "Refund" SET "insteadOfCard" = true, "approvalsRequired" = 0`,
  ApprovalRule_approvals: `UPDATE "ApprovalRule" SET approvals = 3`,
  ApprovalRule_totals_have_a_currency: `UPDATE "ApprovalRule" SET currency = NULL`,
  WebhookDelivery_one_receiver: `UPDATE "WebhookDelivery" SET "endpointId" = NULL`,
  WebhookDelivery_pending_is_due: `UPDATE "WebhookDelivery" SET status = 'pending', "nextAttemptAt" = NULL`,
  MailMessage_pending_is_due: `INSERT INTO "MailMessage" (id, kind, recipient, subject, status, "queuedAt")
    SELECT id, 'test', '', '', 'pending', "createdAt" FROM "Payment" ${PAY_1}`,
  Proposal_takes_two_people: `INSERT INTO "Proposal" (id, "refundId", kind, evidence, "refundVersion", basis, "proposedById", "createdAt", outcome, "closedById")
    SELECT id, id, 'not_paid', '', 1, '', "requestedById", "createdAt", 'confirmed', "requestedById" FROM "Refund" WHERE source = 'bulk'`,
  Attachment_removed_keeps_nothing: `INSERT INTO "Attachment" (id, name, type, size, sha256, "uploadedById", "uploadedByName", "uploadedAt", "removedAt")
    SELECT id, 'sample.png', 'image/png', 1, '', 'one', 'One', "createdAt", "createdAt" FROM "Payment" ${PAY_1}`,
  Chargeback_positive_amount: `INSERT INTO "Chargeback" SELECT id, 'CB', 0, 'open', "createdAt", "createdAt" FROM "Payment" ${PAY_1}`,
  PaymentCase_takes_two_people: `INSERT INTO "PaymentCase" (id, "paymentId", kind, amount, data, "openedAt", "proposedById", "proposedByName", outcome, "closedById")
    SELECT id, id, 'overpaid', 1, '{}', "createdAt", 'one', 'One', 'written_off', 'one' FROM "Payment" ${PAY_1}`,
};

/** The search index's triggers refuse nothing, and have a test of their own. */
const OF_SEARCH = /^Payment_(re)?index_/;

/** "Attempt_no_delete" forbids a DELETE on Attempt, and so on. */
function breachOfHistory(name) {
  const [table, , verb] = name.split("_");
  const column = table === "Approval" ? "decision" : "type";
  return {
    update: `UPDATE "${table}" SET ${column} = ${column}`,
    delete: `DELETE FROM "${table}"`,
    truncate: `TRUNCATE "${table}" CASCADE`,
  }[verb];
}

test.each(RELEASES)(
  "every constraint and trigger is in force in a migrated database of %s",
  async (release) => {
    const place = await layOutRelease(release);
    await openRelease(release, place);
    const migrations = readMigrations(
      place.DATABASE_URL ? "prisma/postgres-migrations" : "prisma/migrations",
    );
    const names = migrations
      .flatMap(({ sql }) => [...sql.matchAll(/CONSTRAINT "(\w+)" CHECK|CREATE TRIGGER "(\w+)"/g)])
      .map(([, check, trigger]) => check ?? trigger)
      .filter((name) => !OF_SEARCH.test(name));
    const ofHistory = names.filter((name) => name.includes("_no_"));
    // A rebuild names the rules of its table a second time.
    expect(new Set(names)).toEqual(new Set([...Object.keys(VIOLATIONS), ...ofHistory]));
    expect(ofHistory).toContain("Refund_no_delete");

    for (const [name, sql] of Object.entries(VIOLATIONS))
      await expect(rawSql(place, sql), name).rejects.toThrow(name);
    for (const name of ofHistory)
      await expect(rawSql(place, breachOfHistory(name)), name).rejects.toThrow("append-only");
  },
);

test.each(RELEASES)(
  "search follows new and corrected payments in a migrated database of %s",
  async (release) => {
    const place = await layOutRelease(release);
    const desk = await openRelease(release, place);
    const actor = COMMAND_LINE;
    const { id, partnerId } = await desk.db.read.payment.findFirstOrThrow({
      where: { reference: "ELK-100001" },
    });
    const found = async (q) =>
      (await listPayments(desk, { actor, filter: paymentFilterSchema.parse({ q }) })).data.map(
        ({ reference }) => reference,
      );
    const { orderId } = await desk.db.read.payment.findUniqueOrThrow({ where: { id } });
    expect(await found(orderId)).toEqual(["ELK-100001"]);

    const hoursOn = (hours) => new Date(Date.parse(sampleOf(release).now) + hours * 3_600_000);
    async function expectLatestIndexed(paidAt) {
      // SQLite's index also bounds the times of each span of payments.
      if (!place.DATABASE_URL)
        expect(await rawSql(place, `SELECT "paidAt" FROM "PaymentSearch_span"`)).toEqual([
          { paidAt: paidAt.getTime() },
        ]);
    }
    await recordPayment(desk, {
      actor,
      partnerId,
      input: { reference: "BRAND-NEW", amount: 1, currency: "TRY", paidAt: hoursOn(1).toISOString() },
    });
    await expectLatestIndexed(hoursOn(1));
    await correctPayment(desk, {
      actor,
      payment: id,
      input: { reason: "Mistyped", orderId: "PUT-RIGHT", paidAt: hoursOn(2).toISOString() },
    });
    await expectLatestIndexed(hoursOn(2));
    expect([await found("brand-new"), await found("put-right"), await found(orderId)]).toEqual([
      ["BRAND-NEW"],
      ["ELK-100001"],
      [],
    ]);
  },
);
