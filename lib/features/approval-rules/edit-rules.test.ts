import fc from "fast-check";
import { expect, test } from "vitest";
import { matchRule, readRules } from "@/lib/core/refunds/match-rule";
import { testDesk } from "@/tests/support/test-desk";
import { addRule, MAX_RULES } from "./add-rule";
import { changeRule } from "./change-rule";
import { coversRule } from "./covers-rule";
import { versionOfRules } from "./edit-rules";
import { moveRule } from "./move-rule";
import { removeRule } from "./remove-rule";

const ANY = { source: null, partnerId: null, currency: null, reason: null, minTotal: null, maxTotal: null };
const BLOCK_FRAUD = { ...ANY, reason: "fraud", approvals: null };

async function setUp() {
  const app = await testDesk();
  const { db } = app.desk;
  const rules = () => readRules(db.read);
  return {
    ...app,
    rules,
    seen: async () => ({ actor: app.users.admin, version: versionOfRules(await rules()) }),
    outcomes: async () => (await rules()).map(({ position, approvals }) => [position, approvals]),
    events: async () =>
      (
        await db.read.auditEvent.findMany({
          where: { type: { startsWith: "rule." } },
          orderBy: { seq: "asc" },
        })
      ).map(({ type, actorName, data }) => ({ type, actorName, ...JSON.parse(data) })),
  };
}

test("a new rule takes its place and decides the next request", async () => {
  const { desk, seen, outcomes, events, addPayment, request } = await setUp();
  await addRule(desk, { ...(await seen()), place: 2, rule: BLOCK_FRAUD });
  expect(await outcomes()).toEqual([
    [0, 2],
    [1, null],
    [2, 0],
    [3, 1],
  ]);
  const payment = (await addPayment()).id;
  await expect(request({ payment, amount: 1_00, reason: "fraud" })).rejects.toMatchObject({
    code: "refund_blocked",
  });
  expect(await events()).toMatchObject([
    {
      type: "rule.created",
      actorName: "Sample Admin",
      place: 2,
      rule: { reasonLabels: { labelEn: "Suspected fraud" } },
    },
  ]);
});

test("a change leaves earlier requests with the rule that they met", async () => {
  const { desk, seen, rules, events, users, addPayment, request, refund } = await setUp();
  const payment = (await addPayment()).id;
  const earlier = await request({ actor: users.support, payment, amount: 1_00 });
  const change = { ruleId: (await rules())[2].id, rule: { ...ANY, approvals: 2 } };
  await changeRule(desk, { ...(await seen()), ...change });
  await changeRule(desk, { ...(await seen()), ...change });
  expect((await refund(earlier.id)).approvalsRequired).toBe(1);
  expect((await request({ actor: users.support, payment, amount: 1_00 })).approvalsRequired).toBe(2);
  expect(await events()).toMatchObject([
    { type: "rule.changed", rule: { approvals: 2 }, before: { approvals: 1 } },
  ]);
});

test("moving and removing keep the positions without gaps", async () => {
  const { desk, seen, rules, outcomes, events } = await setUp();
  const [first, , last] = await rules();
  await moveRule(desk, { ...(await seen()), ruleId: last.id, place: 1 });
  expect(await outcomes()).toEqual([
    [0, 1],
    [1, 2],
    [2, 0],
  ]);
  await removeRule(desk, { ...(await seen()), ruleId: first.id });
  expect(await outcomes()).toEqual([
    [0, 1],
    [1, 0],
  ]);
  expect(await events()).toMatchObject([
    { type: "rule.moved", from: 3, place: 1 },
    { type: "rule.removed", place: 2, rule: { minTotal: 50_000_00 } },
  ]);
});

test("of four admins who edit the same list at once, one succeeds", async () => {
  const { desk, seen, rules, events } = await setUp();
  const [edit, [{ id: ruleId }]] = [await seen(), await rules()];
  const results = await Promise.allSettled([
    addRule(desk, { ...edit, place: 1, rule: BLOCK_FRAUD }),
    changeRule(desk, { ...edit, ruleId, rule: BLOCK_FRAUD }),
    moveRule(desk, { ...edit, ruleId, place: 2 }),
    removeRule(desk, { ...edit, ruleId }),
  ]);
  expect(results.flatMap(({ reason }) => reason?.code ?? [])).toEqual(Array(3).fill("changed_meanwhile"));
  expect(await events()).toHaveLength(1);
});

test("a bad rule is refused by its field, and nothing changes", async () => {
  const { desk, seen, users } = await setUp();
  const edit = await seen();
  for (const [field, fields, place = 1] of [
    ["currency", { minTotal: 1_00 }],
    ["currency", { currency: "ABC" }],
    ["maxTotal", { currency: "TRY", minTotal: 2_00, maxTotal: 1_00 }],
    ["minTotal", { currency: "TRY", minTotal: 0.5 }],
    ["approvals", { approvals: 3 }],
    ["approvals", { approvals: undefined }],
    ["source", { source: "outside" }],
    ["partnerId", { partnerId: users.admin.id }],
    ["reason", { reason: "frod" }],
    ["place", {}, 5],
  ]) {
    await expect(
      addRule(desk, { ...edit, place, rule: { ...BLOCK_FRAUD, ...fields } }),
    ).rejects.toMatchObject({
      data: { errors: [{ field }] },
    });
  }
  await expect(removeRule(desk, { ...edit, ruleId: "none" })).rejects.toMatchObject({ code: "not_found" });
  await expect(
    addRule(desk, { ...edit, actor: users.finance, place: 1, rule: BLOCK_FRAUD }),
  ).rejects.toMatchObject({
    code: "forbidden",
  });
  expect(await seen()).toEqual(edit);
});

test("the list has a limit", async () => {
  const { desk, seen } = await setUp();
  const data = Array.from({ length: MAX_RULES - 3 }, (_, n) => ({
    id: `rule-${n}`,
    position: n + 3,
    approvals: 1,
  }));
  await desk.db.write((tx) => tx.approvalRule.createMany({ data }));
  await expect(addRule(desk, { ...(await seen()), place: 1, rule: BLOCK_FRAUD })).rejects.toMatchObject({
    data: { limit: MAX_RULES },
  });
});

test("a rule is called covered exactly when the earlier one takes all its refunds", () => {
  const rules = fc
    .record({
      source: fc.constantFrom(null, "api", "bulk"),
      minTotal: fc.constantFrom(null, 1, 2, 3),
      maxTotal: fc.constantFrom(null, 3, 4),
    })
    .map((conditions) => ({ ...ANY, currency: "TRY", approvals: 1, ...conditions }));
  const refunds = ["api", "bulk", "dashboard"].flatMap((source) =>
    [1n, 2n, 3n, 4n, 5n].map((runningTotal) => ({
      source,
      runningTotal,
      currency: "TRY",
      partnerId: "",
      reason: null,
    })),
  );
  fc.assert(
    fc.property(rules, rules, (earlier, later) => {
      const reached = refunds.some((refund) => matchRule([earlier, later], refund).rule === later);
      expect(coversRule(earlier, later)).toBe(!reached);
    }),
  );
});
