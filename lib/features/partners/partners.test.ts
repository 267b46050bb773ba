import { expect, test } from "vitest";
import { HOUR_MS } from "@/lib/base/calendar/clock";
import { insertAccount } from "@/lib/features/provider-accounts/insert-account";
import { runWrite } from "@/lib/platform/context/write-context";
import type { TestDesk } from "@/tests/support/open-test-desk";
import { testDesk } from "@/tests/support/test-desk";
import { addCredential } from "./add-credential";
import { createPartner } from "./create-partner";
import { findCredential } from "./find-credential";
import { MAX_CREDENTIALS } from "./limits";
import { listAccountChoices } from "./list-account-choices";
import { listPartners } from "./list-partners";
import { readPartner } from "./read-partner";
import { renamePartner } from "./rename-partner";
import { revokeCredential } from "./revoke-credential";
import { rotateCredential } from "./rotate-credential";
import { setPartnerAccounts } from "./set-partner-accounts";

async function openApp() {
  const app = await testDesk();
  const call = { actor: app.users.admin, partnerId: app.partner.actor.id };
  const read = () => readPartner(app.desk, call);
  const works = async ({ secret }: { secret: string }) =>
    (await findCredential(app.desk, { secret })) !== null;
  return { ...app, ...call, call, read, works, credentialId: (await read()).credentials[0].id };
}

const addAccount = ({ desk, users }: Pick<TestDesk, "desk" | "users">, name: string) =>
  runWrite(desk, users.admin, (ctx) =>
    insertAccount(ctx, { name, connector: "manual", settings: {}, test: true }),
  );

test("a rotated credential works until its overlap ends, and cannot be rotated again", async () => {
  const { desk, actor, credentialId, partner, works, clock, read } = await openApp();
  const rotate = () => rotateCredential(desk, { actor, credentialId, overlapHours: 24 });
  const next = await rotate();
  await expect(rotate()).rejects.toMatchObject({ code: "changed_meanwhile" });
  clock.advance(24 * HOUR_MS - 1);
  expect([await works(partner), await works(next)]).toEqual([true, true]);
  expect((await read()).credentials).toMatchObject([{ state: "active" }, { state: "expiring" }]);
  clock.advance(1);
  expect([await works(partner), await works(next)]).toEqual([false, true]);
  expect((await read()).credentials).toMatchObject([{ state: "active" }, { state: "expired" }]);
});

test("a revoked credential stops at once, in an overlap too", async () => {
  const { desk, actor, credentialId, partner, works } = await openApp();
  const next = await rotateCredential(desk, { actor, credentialId, overlapHours: 24 });
  await Promise.all([1, 2].map(() => revokeCredential(desk, { actor, credentialId })));
  expect([await works(partner), await works(next)]).toEqual([false, true]);
  expect(await desk.db.read.auditEvent.count({ where: { type: "credential.revoked" } })).toBe(1);
});

test("credentials are limited in number, and no secret is readable afterwards", async () => {
  const { desk, call, read } = await openApp();
  const added = await Promise.allSettled(
    Array.from({ length: MAX_CREDENTIALS }, () => addCredential(desk, call)),
  );
  expect(added.filter(({ status }) => status === "rejected")).toHaveLength(1);
  const kept = JSON.stringify([
    await read(),
    await desk.db.read.credential.findMany(),
    await desk.db.read.auditEvent.findMany(),
  ]);
  expect(kept).toContain("rdk_test_");
  expect(kept).not.toContain("rds_");
});

test("a partner is renamed to a free name only, and its old name can be used again", async () => {
  const { desk, actor, call, read, addPartner } = await openApp();
  await addPartner();
  await expect(renamePartner(desk, { ...call, name: "Sample Shop 2" })).rejects.toMatchObject({
    code: "name_taken",
  });
  await renamePartner(desk, { ...call, name: " Sample Store " });
  expect((await read()).name).toBe("Sample Store");
  const { partner } = await createPartner(desk, { actor, name: "Sample Shop 1", sandbox: true });
  expect((await readPartner(desk, { actor, partnerId: partner.id })).accounts).toMatchObject([
    { name: "Sample Shop 1 (sandbox 2)" },
  ]);
});

test("new payments follow the partner's accounts, and old ones can still be refunded", async () => {
  const app = await openApp();
  const old = await app.addPayment();
  const [main, spare] = [await addAccount(app, "Main"), await addAccount(app, "Spare")];
  await expect(app.addPayment({ providerAccount: spare.id })).rejects.toMatchObject({
    code: "provider_account_not_found",
  });
  await setPartnerAccounts(app.desk, {
    ...app.call,
    defaultAccountId: main.id,
    otherAccountIds: [spare.id, main.id],
  });

  expect((await app.addPayment()).providerAccount).toBe(main.id);
  expect((await app.addPayment({ providerAccount: spare.id })).providerAccount).toBe(spare.id);
  await expect(app.addPayment({ providerAccount: old.providerAccount })).rejects.toMatchObject({
    code: "provider_account_not_found",
  });
  expect((await app.request({ payment: old.id, amount: 1 })).providerAccountId).toBe(old.providerAccount);
});

test("a live partner never gets the simulated bank", async () => {
  const { desk, actor, partner, addPartner } = await openApp();
  const simulated = partner.partner.defaultAccountId;
  const { id: partnerId, defaultAccountId } = (await addPartner({ sandbox: false })).partner;
  for (const accounts of [
    { defaultAccountId: simulated, otherAccountIds: [] },
    { defaultAccountId, otherAccountIds: [simulated] },
  ]) {
    await expect(setPartnerAccounts(desk, { actor, partnerId, ...accounts })).rejects.toMatchObject({
      code: "provider_account_not_found",
    });
  }
});

test("the list pages through every partner", async () => {
  const { desk, actor, addPartner } = await openApp();
  await Promise.all(Array.from({ length: 51 }, () => addPartner()));
  const first = await listPartners(desk, { actor });
  const second = await listPartners(desk, { actor, cursor: first.nextCursor });
  expect(new Set([...first.data, ...second.data].map(({ id }) => id)).size).toBe(52);
  expect(second).toMatchObject({ nextCursor: null, data: [{ credentials: 1, endpoints: 0 }, {}] });
});

test("only an admin manages partners", async () => {
  const { desk, users, partner, partnerId, credentialId } = await openApp();
  const { defaultAccountId } = partner.partner;
  for (const actor of [users.finance, partner.actor]) {
    for (const operation of [
      () => createPartner(desk, { actor, name: "Sample Store", sandbox: true }),
      () => renamePartner(desk, { actor, partnerId, name: "Sample Store" }),
      () => setPartnerAccounts(desk, { actor, partnerId, defaultAccountId, otherAccountIds: [] }),
      () => addCredential(desk, { actor, partnerId }),
      () => rotateCredential(desk, { actor, credentialId, overlapHours: 1 }),
      () => revokeCredential(desk, { actor, credentialId }),
      () => readPartner(desk, { actor, partnerId }),
      () => listPartners(desk, { actor }),
      () => listAccountChoices(desk, { actor }),
    ]) {
      await expect((async () => operation())()).rejects.toMatchObject({ code: "forbidden" });
    }
  }
});
