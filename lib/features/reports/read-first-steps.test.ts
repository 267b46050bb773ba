import { expect, test } from "vitest";
import { retirePayment } from "@/lib/core/recording/retire-payment";
import { testDesk } from "@/tests/support/test-desk";
import { readFirstSteps } from "./read-first-steps";

test("only live things count as steps, and the guide ends when all are done", async () => {
  const { desk, users, addPayment, addPartner } = await testDesk();
  const steps = () => readFirstSteps(desk, { actor: users.admin });
  await addPayment();
  expect(await steps()).toEqual({ account: false, partner: false, payments: false, team: true });
  const partner = await addPartner({ sandbox: false });
  expect(await steps()).toEqual({ account: true, partner: true, payments: false, team: true });
  await addPayment({ partner });
  expect(await steps()).toBeNull();
});

test("an admin who works alone is guided until a colleague is there, also after a refund", async () => {
  const { desk, users, addPayment, addPartner, request } = await testDesk();
  const where = { role: { in: ["support", "finance"] } };
  await desk.db.write((tx) => tx.user.updateMany({ where, data: { deactivatedAt: desk.clock.now() } }));
  const partner = await addPartner({ sandbox: false });
  const payment = await addPayment({ partner });
  expect(await readFirstSteps(desk, { actor: users.admin })).toMatchObject({ payments: true, team: false });
  await request({ actor: partner.actor, payment: payment.id, amount: 1_00 });
  expect(await readFirstSteps(desk, { actor: users.admin })).toMatchObject({ team: false });
  await desk.db.write((tx) => tx.user.updateMany({ where, data: { deactivatedAt: null } }));
  expect(await readFirstSteps(desk, { actor: users.admin })).toBeNull();
});

test("a retired payment is not the first payment", async () => {
  const { desk, users, addPayment, addPartner } = await testDesk();
  const { id } = await addPayment({ partner: await addPartner({ sandbox: false }) });
  await retirePayment(desk, { actor: users.admin, payment: id, input: {} });
  expect(await readFirstSteps(desk, { actor: users.admin })).toMatchObject({ payments: false });
});

test("the demo has no guide", async () => {
  const { desk, users } = await testDesk({ kind: "demo" });
  expect(await readFirstSteps(desk, { actor: users.admin })).toBeNull();
});
