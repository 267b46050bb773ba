import { expect, test } from "vitest";
import type { z } from "zod";
import type { Actor } from "@/lib/platform/permissions/actor";
import { testDesk } from "@/tests/support/test-desk";
import { listPayments, paymentFilterSchema } from "./list-payments";

test("filters combine in either order of the list, and never show a partner another's payment", async () => {
  const t = await testDesk();
  const list = async (filter: z.input<typeof paymentFilterSchema>, actor: Actor = t.users.viewer) =>
    (await listPayments(t.desk, { actor, filter: paymentFilterSchema.parse(filter) })).data.map(
      ({ reference }) => reference,
    );
  await t.addPayment({ reference: "large", amount: 300_00 });
  await t.addPayment({ reference: "small", amount: 1_00 });
  await t.addPayment({ reference: "dollars", currency: "USD" });
  await t.addPayment({ reference: "unpaid", status: "pending" });
  expect(await list({ sandbox: false, status: "captured" })).toEqual([]);
  const live = await t.addPartner({ sandbox: false });
  await t.addPayment({ reference: "live", partner: live });

  const paidInLira = { status: "captured", currency: "TRY" } as const;
  expect(await list(paidInLira)).toEqual(["live", "small", "large"]);
  expect(await list({ ...paidInLira, sandbox: true, sort: "amount" })).toEqual(["large", "small"]);
  expect(await list({ sandbox: false })).toEqual(["live"]);
  expect(await list({ ...paidInLira, sort: "amount" }, live.actor)).toEqual(["live"]);
  expect(await list({ partnerId: t.partner.actor.id }, live.actor)).toEqual([]);
});
