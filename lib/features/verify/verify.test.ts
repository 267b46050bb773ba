import { expect, test } from "vitest";
import { rawSql } from "@/tests/support/raw-sql";
import { testDesk } from "@/tests/support/test-desk";
import { verify } from "./verify";

test.each([
  [`UPDATE "Payment" SET refunded = 2000`, /shows 20.00 TRY refunded, but its refunds add up to 30.00 TRY/],
  [`UPDATE "Item" SET reserved = 1`, /Item A of payment PAY-1 shows 0.01 TRY reserved/],
  [`UPDATE "Payment" SET status = 'captured'`, /is captured, which does not fit/],
  [
    `UPDATE "Refund" SET "approvalsRequired" = 1, "approvalsGiven" = 1`,
    /R-10001 was released with 0 of 1 approvals/,
  ],
  [`DELETE FROM "SandboxEntry"`, /is succeeded, but the sandbox bank paid 0.00 TRY/],
  [
    `INSERT INTO "SandboxEntry" SELECT 'twice', "refundId", amount, currency, "paidAt" FROM "SandboxEntry"`,
    /paid 60.00 TRY/,
  ],
  [
    `INSERT INTO "SandboxEntry" SELECT 'a', 'b', amount, currency, "paidAt" FROM "SandboxEntry"`,
    /refunds that are not recorded/,
  ],
  [`UPDATE "AuditEvent" SET "actorName" = 'Other' WHERE seq = 4`, /Audit event 4 was edited/],
  [`DELETE FROM "AuditEvent" WHERE seq = 4`, /Audit events 4 to 4 were removed/],
  [`DELETE FROM "AuditEvent" WHERE seq = (SELECT seq FROM "AuditHead")`, /not its recorded end/],
])("finds %s", async (sql, difference) => {
  const t = await testDesk();
  const { id: payment } = await t.addPayment({
    items: [{ reference: "A", name: "Sample", quantity: 1, amount: 100_00 }],
  });
  await t.request({ payment, amount: 30_00 });
  await t.worker.drain();
  expect(await verify(t.desk.db)).toMatchObject({ payments: 1, refunds: 1, differences: [] });

  const onTable = t.environment.DATABASE_URL ? ` ON "AuditEvent"` : "";
  for (const change of ["update", "delete"])
    await rawSql(t.environment, `DROP TRIGGER "AuditEvent_no_${change}"${onTable}`);
  await rawSql(t.environment, sql);
  expect((await verify(t.desk.db)).differences).toContainEqual(expect.stringMatching(difference));
});
