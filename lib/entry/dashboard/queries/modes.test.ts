import { expect, test } from "vitest";
import type { z } from "zod";
import { DAY_MS } from "@/lib/base/calendar/clock";
import { newId } from "@/lib/base/text/new-id";
import { rejectRefund } from "@/lib/core/approvals/decide-refund";
import { refundNumber } from "@/lib/core/refunds/refund-number";
import { type Mode, MODES } from "@/lib/db/reader-in-mode";
import { toJson } from "@/lib/entry/dashboard/json";
import { chooseMode } from "@/lib/features/modes/choose-mode";
import { insertAccount } from "@/lib/features/provider-accounts/insert-account";
import { recordAudit } from "@/lib/platform/audit/record-audit";
import { runWrite } from "@/lib/platform/context/write-context";
import { COMMAND_LINE } from "@/lib/platform/permissions/actor";
import { chargeBack, reportRefund } from "@/tests/support/money-out";
import type { TestDesk } from "@/tests/support/open-test-desk";
import { preview, processFile } from "@/tests/support/process-file";
import { addTestTransferAccount } from "@/tests/support/sample-ibans";
import { testDesk } from "@/tests/support/test-desk";
import { QUERIES } from ".";
import type { Query } from "./define-query";

const ALL = new Map(
  Object.entries<Record<string, Query>>(QUERIES).flatMap(([area, queries]) =>
    Object.entries(queries).map(([key, query]) => [`${area}.${key}`, query] as const),
  ),
);

async function ask(t: TestDesk, mode: Mode, name: string, given: object = {}) {
  const query = ALL.get(name)!;
  return toJson(await query.run(t.desk, { actor: t.users.admin, mode, input: query.input.parse(given) }));
}

/** Some of everything that a page can show. Returns the inputs that name it, and the texts that give it away. */
async function trade(t: TestDesk, mode: Mode) {
  const partner = await t.addPartner({ sandbox: mode === "test" });
  const { id: partnerId, defaultAccountId: providerAccountId } = partner.partner;
  const reference = `ORDER-${mode.toUpperCase()}`;
  const payment = await t.addPayment({ partner, reference, customer: { name: "Sample Buyer" } });
  const request = () => t.request({ actor: t.users.support, payment: payment.id, amount: 10_00 });
  const [waiting, rejected] = [await request(), await request()];
  await rejectRefund(t.desk, { actor: t.users.finance, refundId: rejected.id, comment: "No" });
  const stuck = await t.addPayment({ partner, lastFour: "0341" });
  await t.request({ actor: partner.actor, payment: stuck.id, full: true });
  const overpaid = await t.addPayment({ partner });
  await reportRefund(t, overpaid, { amount: 100_00, id: "RE-1" });
  await chargeBack(t, overpaid, 5_00);
  const bulk = await processFile(t, `reference,amount\n${reference},1`, { kind: "refunds" });
  const own = await preview(t, `reference,amount\n${reference},2`, { kind: "refunds", partnerId });
  const [now, id, dayFile] = [t.clock.now(), newId(), newId()];
  await t.desk.db.write(async (tx) => {
    const call = { protocol: "api", method: "GET", path: "/", address: "", durationMs: 1, httpStatus: 200 };
    const texts = { headers: "{}", requestBody: "", responseBody: "", subject: reference };
    await tx.apiRequest.create({
      data: { id, partnerId, receivedAt: now, outcome: "accepted", ...call, ...texts },
    });
    await tx.providerNotice.create({
      data: { id, providerAccountId, key: "1", paid: true, isOpen: true, receivedAt: now },
    });
    const day = { date: "2026-06-01", version: 1, isOutdated: false, openDifferences: 1, rowsMade: 1 };
    await tx.reconciledDay.create({ data: { providerAccountId, fileId: dayFile, ...day } });
  });
  // On a paused account, a transfer waits without calling for attention.
  const manualId = await runWrite(t.desk, COMMAND_LINE, async (ctx) => {
    const account = { name: reference, connector: "manual", settings: {}, test: mode === "test" } as const;
    const { id } = await insertAccount(ctx, account);
    await ctx.tx.providerAccount.update({ where: { id }, data: { pausedAt: now } });
    await ctx.tx.accountGrant.create({ data: { partnerId, providerAccountId: id } });
    return id;
  });
  const transferred = await t.addPayment({ partner, providerAccount: manualId });
  await t.request({ actor: partner.actor, payment: transferred.id, full: true });
  const run = await t.desk.db.write((tx) => {
    const lines = { create: { refundId: rejected.id, outcome: "taken_out" as const } };
    return tx.payoutRun.create({
      data: { providerAccountId, currency: "TRY", createdByName: reference, createdAt: now, lines },
    });
  });
  const ids = [payment, stuck, overpaid, waiting, rejected, bulk, own].map((one) => one.id);
  // A live partner's own account is a manual one.
  if (mode === "test") ids.push(await addTestTransferAccount(t));
  return {
    inputs: {
      ...{
        paymentId: payment.id,
        refund: waiting.id,
        refundId: waiting.id,
        fileId: bulk.id,
        batch: bulk.id,
        run: `P-${run.number}`,
        id,
      },
      ...{ q: "Sample Buyer", view: "all", cursor: null, outcome: null, formKey: "0".repeat(32) },
    },
    number: refundNumber(waiting),
    marks: [...ids, reference, partnerId, providerAccountId, manualId, id, dayFile],
    partnerId,
    providerAccountId,
  };
}

test("no query shows or counts the other mode's data", async () => {
  const t = await testDesk();
  const trades = { live: await trade(t, "live"), test: await trade(t, "test") };
  await t.pass(20 * DAY_MS);
  const showing = { live: new Set<string>(), test: new Set<string>() };
  for (const mode of MODES) {
    const other = trades[mode === "live" ? "test" : "live"];
    for (const [name, query] of ALL) {
      if (query.isShared) continue;
      const shape = Object.entries((query.input as z.ZodObject).shape);
      const needed = shape.filter(([, field]) => !field.safeParse(undefined).success).map(([key]) => key);
      const variants = [
        {},
        ...("q" in Object.fromEntries(shape) ? [{ q: "ORDER" }, { q: other.number }] : []),
        ...(name === "approvals.queue"
          ? [{ view: "decided" }, { view: "others" }, { shown: [10001, 10002] }]
          : []),
      ];
      for (const { inputs } of Object.values(trades)) {
        for (const variant of variants) {
          expect(Object.keys(inputs), `Give ${name} its input in trade()`).toEqual(
            expect.arrayContaining(needed),
          );
          const input = { ...Object.fromEntries(needed.map((key) => [key, inputs[key]])), ...variant };
          const answer = await ask(t, mode, name, input).catch((error) => {
            if (inputs !== other.inputs || !/not_found/.test(error.code)) throw error;
            return null;
          });
          // Events about partners, accounts and files are in both modes, as their settings are.
          const shown = name === "audit.list" ? answer.data.filter(({ paymentId }) => paymentId) : answer;
          const found = (marks: string[]) => marks.filter((mark) => JSON.stringify(shown).includes(mark));
          expect(found(other.marks), `${name} in ${mode} mode`).toEqual([]);
          if (found(trades[mode].marks).length > 0) showing[mode].add(name);
        }
      }
    }
    // A refund to pay by hand or of unknown outcome, a case, a notice and a day.
    const counts = { approvals: 2, attention: 4 };
    expect(await ask(t, mode, "navigation.status")).toMatchObject({
      counts,
      liveCounts: mode === "test" ? counts : null,
    });
    expect((await ask(t, mode, "attention.list", { view: "all" })).counts.all).toBe(4);
    expect(await ask(t, mode, "overview.openWork")).toMatchObject({
      awaitingApproval: [{ count: 2, sandbox: mode === "test" }],
      paymentCases: 2,
      openDays: 1,
    });
    expect((await ask(t, mode, "overview.report")).paid.count).toBe(4);
  }
  expect(showing.test).toEqual(showing.live);
  expect([...showing.live]).toEqual(
    expect.arrayContaining(["approvals.queue", "audit.list", "files.list", "requests.list", "search.all"]),
  );

  const otherMode = (mode: Mode, q: string) => ask(t, mode, "search.otherMode", { q });
  expect(await otherMode("live", "order-test")).toBe("payments");
  expect(await otherMode("test", trades.live.number)).toBe("refunds");
  expect(await otherMode("live", "ORDER-LIVE")).toBeNull();
  expect(await otherMode("live", "Sample Buyer")).toBeNull();
});

test("a mixed partner's real money is live, and a file with any real money in it is too", async () => {
  const t = await testDesk();
  const partnerId = t.partner.actor.id;
  const accountId = await runWrite(t.desk, COMMAND_LINE, async (ctx) => {
    const { id } = await insertAccount(ctx, { name: "Transfers", connector: "manual", settings: {} });
    await ctx.tx.accountGrant.create({ data: { partnerId, providerAccountId: id } });
    await ctx.tx.partner.update({ where: { id: partnerId }, data: { mixed: true } });
    return id;
  });
  await t.addPayment({ reference: "REAL", providerAccount: accountId });
  await t.addPayment({ reference: "TRIED" });
  const file = await processFile(t, "reference,amount\nREAL,1\nTRIED,1", { kind: "refunds" });
  for (const [mode, order, defaultAccountId] of [
    ["live", "REAL", accountId],
    ["test", "TRIED", t.partner.partner.defaultAccountId],
  ] as const) {
    expect((await ask(t, mode, "payments.list", { partnerId })).data).toMatchObject([{ order }]);
    expect((await ask(t, mode, "approvals.batch", { batch: file.id })).data).toMatchObject([{ order }]);
    expect((await ask(t, mode, "payments.entryOptions")).partners).toMatchObject([
      { defaultAccountId, accounts: [{ id: defaultAccountId }] },
    ]);
    expect((await ask(t, mode, "files.list", { cursor: null })).data).toHaveLength(mode === "live" ? 1 : 0);
  }
});

test("a page's mode is its address's, else the remembered one, else live once there is a live payment", async () => {
  const t = await testDesk();
  const at = (path: string, remembered?: string) =>
    chooseMode(t.desk, { address: new URL(path, "http://here.invalid"), remembered });
  expect(await at("/", "live")).toEqual({ mode: "test", isFixed: true, isNew: false });
  await t.addPartner({ sandbox: false });
  expect((await at("/")).mode).toBe("live");
  const tried = await trade(t, "test");
  expect((await at("/")).mode).toBe("test");
  const real = await trade(t, "live");
  expect(await at("/", "nonsense")).toEqual({ mode: "live", isFixed: false, isNew: false });
  expect((await at("/files/daily?open=nothing", "test")).mode).toBe("test");

  for (const [mode, remembered, { inputs, number, partnerId, providerAccountId }] of [
    ["test", "live", tried],
    ["live", "test", real],
  ] as const) {
    for (const path of [
      ...[`/payments/${inputs.paymentId}`, `/refunds/${number}/confirmation`, `/files/${inputs.fileId}`],
      ...[`/approvals?open=${number}&sandbox=${mode !== "test"}`, `/attention?open=${inputs.refundId}`],
      ...[
        `/approvals?batch=${inputs.batch}`,
        `/requests?request=${inputs.id}`,
        `/?sandbox=${mode === "test"}`,
      ],
      ...[`/payments?partnerId=${partnerId}`, `/refunds?providerAccountId=${providerAccountId}`],
    ])
      expect(await at(path, remembered), path).toEqual({ mode, isFixed: true, isNew: true });
  }
});

test("the audit log pages through a long run of the other mode's events, and loses none of its own", async () => {
  const t = await testDesk();
  const real = await t.addPayment({ partner: await t.addPartner({ sandbox: false }) });
  const tried = await t.addPayment();
  await runWrite(t.desk, COMMAND_LINE, async ({ tx, now }) => {
    for (const { id } of [real, ...Array(5100).fill(tried), real]) {
      const event = {
        type: "payment.looked_up",
        data: { sought: "x" },
        actor: COMMAND_LINE,
        at: now,
      } as const;
      recordAudit(tx, { ...event, paymentId: id });
    }
  });
  const looks = ({ data }) => data.filter(({ type }) => type === "payment.looked_up");
  const first = await ask(t, "live", "audit.list");
  const second = await ask(t, "live", "audit.list", { cursor: first.nextCursor });
  expect([looks(first), looks(second)]).toMatchObject([[{ paymentId: real.id }], [{ paymentId: real.id }]]);
  expect(second.nextCursor).toBeNull();
});

test("when both modes are large, a list is put together from its accounts, in order and page by page", async () => {
  const t = await testDesk();
  const partners = [t.partner, await t.addPartner(), await t.addPartner({ sandbox: false })];
  for (const [index, amount] of [5, 3, 9, 3, 8, 1, 7, 3].entries())
    await t.addPayment({ partner: partners[index % 3], amount });
  await t.desk.db.write((tx) => tx.dailyTotal.updateMany({ data: { count: 10_000 } }));
  const orders = [];
  let cursor = null;
  do {
    const page = await ask(t, "test", "payments.list", { sort: "amount", limit: 2, cursor });
    orders.push(...page.data.map(({ order }) => order));
    cursor = page.nextCursor;
  } while (cursor);
  expect(orders).toEqual(["PAY-5", "PAY-7", "PAY-1", "PAY-8", "PAY-4", "PAY-2"]);
});
