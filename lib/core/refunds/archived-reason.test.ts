import { expect, test } from "vitest";
import { requestAgain } from "@/lib/core/outside-refunds/request-again";
import { addRule } from "@/lib/features/approval-rules/add-rule";
import { versionOfRules } from "@/lib/features/approval-rules/edit-rules";
import { archiveReason } from "@/lib/features/business/archive-reason";
import { outcomesOf, preview, processFile } from "@/tests/support/process-file";
import { testDesk } from "@/tests/support/test-desk";
import { readRules } from "./match-rule";
import { previewRefund } from "./preview-refund";

const ARCHIVED = { code: "invalid_request", data: { errors: [{ field: "reason" }] } };

async function withExemptReason(lastFour?: string) {
  const t = await testDesk();
  const { desk, users } = t;
  const any = { source: null, partnerId: null, currency: null, minTotal: null, maxTotal: null };
  const version = versionOfRules(await readRules(desk.db.read));
  const rule = { ...any, reason: "duplicate", approvals: 0 };
  await addRule(desk, { actor: users.admin, version, place: 1, rule });
  const payment = (await t.addPayment({ amount: 80_000_00, lastFour })).id;
  const archive = () => archiveReason(desk, { actor: users.admin, code: "duplicate", archived: true });
  return { t, payment, archive };
}

const fileWith = (reason: string) => `reference,amount,reason\nPAY-1,80000.00,${reason}`;

test("a bulk row is refused for an archived reason, by its code or either label", async () => {
  const { t, archive } = await withExemptReason();
  await archive();
  const { labelEn, labelTr } = await t.desk.db.read.reason.findUnique({ where: { code: "duplicate" } });
  for (const reason of ["duplicate", "DUPLICATE", labelEn, labelTr]) {
    expect(await outcomesOf(await preview(t, fileWith(reason), { kind: "refunds" }))).toEqual([
      "invalid_request",
    ]);
  }
  expect(await outcomesOf(await processFile(t, fileWith("Own words"), { kind: "refunds" }))).toEqual([
    "done",
  ]);
});

test("so is one whose reason is archived between the preview and the confirmation", async () => {
  const { t, archive } = await withExemptReason();
  const file = await preview(t, fileWith("duplicate"), { kind: "refunds" });
  await archive();
  expect(await outcomesOf(await file.confirm())).toEqual(["invalid_request"]);
  expect(await t.desk.db.read.refund.count()).toBe(0);
});

test("staff cannot bring it back by requesting again or in a preview, and a partner's program goes on", async () => {
  const { t, payment, archive } = await withExemptReason("0002");
  const actor = t.users.support;
  const wanted = { amount: 80_000_00, reason: "duplicate" };
  const failed = await t.request({ actor, payment, ...wanted });
  await t.worker.drain();
  await archive();
  await expect(requestAgain(t.desk, { actor, refundId: failed.id })).rejects.toMatchObject(ARCHIVED);
  await expect(previewRefund(t.desk, { actor, paymentId: payment, ...wanted })).rejects.toMatchObject(
    ARCHIVED,
  );
  expect(await t.request({ payment, ...wanted })).toMatchObject({ reason: "duplicate" });
});
