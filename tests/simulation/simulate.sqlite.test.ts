import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { packageRoot } from "@/lib/db/package-root";
import { bundleTool } from "@/scripts/bundle-tool.js";
import { simulate } from "./simulate";

const TIMEOUT_MS = 300_000;

function applyEdit(source, { file, from, to }) {
  const [before, after, ...more] = source.split(from);
  if (after === undefined || more.length > 0) throw new Error(`${file} must hold "${from}" once`);
  return before + to + after;
}

/** Runs the simulation on a bundle of the product in which each file's `from` has become `to`. */
async function simulateWithFault(name, edits, seed = "1") {
  const breakProduct = {
    name,
    setup(build) {
      build.onLoad({ filter: /\.ts$/ }, ({ path }) => {
        const own = edits.filter(({ file }) => path === join(packageRoot(), file));
        if (own.length === 0) return undefined;
        return { contents: own.reduce(applyEdit, readFileSync(path, "utf8")), loader: "ts" };
      });
    },
  };
  const bundle = join(packageRoot(), ".tools", `${name}.js`);
  await bundleTool(join(import.meta.dirname, "main.ts"), bundle, [breakProduct]);
  return spawnSync(process.execPath, [bundle, "--operations", "2000", "--seed", seed], {
    encoding: "utf8",
    env: {},
  });
}

test("a seed gives the same run again", { timeout: TIMEOUT_MS }, async () => {
  const options = { operations: 300, seed: "again" };
  expect(await simulate(options)).toEqual(await simulate(options));
});

test("it catches a removed reservation check", { timeout: TIMEOUT_MS }, async () => {
  const { status, stderr } = await simulateWithFault("no-reservation-check", [
    { file: "lib/core/payments/breakdown.ts", from: "amount - refunded - reserved", to: "amount - refunded" },
    // Otherwise the database's own constraint would catch it first.
    {
      file: "lib/db/sqlite/open-sqlite.ts",
      from: 'pragma("foreign_keys = ON")',
      to: 'pragma("ignore_check_constraints = ON")',
    },
  ]);
  expect(stderr).toContain('Broken promise "never more than was paid"');
  expect(status).toBe(1);
});

test("it catches a blind resend", { timeout: TIMEOUT_MS }, async () => {
  const { status, stderr } = await simulateWithFault("blind-resend", [
    {
      file: "lib/core/sending/apply-answer.ts",
      from: 'case "unknown":',
      to: 'case "unknown": if (kind === "send" && refund.status === "processing") return sendLater(ctx, refund, answer);',
    },
  ]);
  expect(stderr).toMatch(/Broken promise "never twice": \S+ was sent again/);
  expect(status).toBe(1);
});

test("it catches a send that ignores a chargeback", { timeout: TIMEOUT_MS }, async () => {
  const { status, stderr } = await simulateWithFault("chargebacks-ignored", [
    {
      file: "lib/core/sending/begin-call.ts",
      from: "holdOf(due.payment, due.amount,",
      to: "holdOf(due.payment, 0n,",
    },
  ]);
  expect(stderr).toMatch(/Broken promise "never more than was paid": \S+ asks the bank for more/);
  expect(status).toBe(1);
});

test("it catches an import that books our own refunds again", { timeout: TIMEOUT_MS }, async () => {
  const { status, stderr } = await simulateWithFault(
    "own-refunds-booked",
    [
      {
        file: "lib/core/outside-refunds/plan-reported-returns.ts",
        from: "return payment.refunded + sum(",
        to: "return sum(",
      },
    ],
    "2",
  );
  expect(stderr).toContain('Broken promise "never twice"');
  expect(status).toBe(1);
});

test(
  "it catches the guard of 0.1.0, which held only a linked repeat of a disputed refund",
  { timeout: TIMEOUT_MS },
  async () => {
    const file = "lib/core/sending/begin-call.ts";
    const { status, stderr } = await simulateWithFault("linked-repeats-only", [
      {
        file,
        from: "import { WORKER }",
        to: 'import { readAncestors } from "@/lib/core/refunds/read-ancestors"; import { WORKER }',
      },
      {
        file,
        from: "holdOf(due.payment,",
        to: `(await readAncestors(tx, due)).some(({ attention }) => attention === "mismatch")
        ? "contradicted"
        : holdOf({ ...due.payment, hold: due.payment.hold === "contradicted" ? null : due.payment.hold },`,
      },
    ]);
    expect(stderr).toMatch(
      /Broken promise "never twice": \S+ repeats \S+, and was sent after the bank had said/,
    );
    expect(status).toBe(1);
  },
);

test("it catches two partners who record one sale by its items' ids", { timeout: TIMEOUT_MS }, async () => {
  const { status, stderr } = await simulateWithFault("item-ids-shared", [
    { file: "lib/core/recording/taken-ids.ts", from: "if (itemId) {", to: "if (false) {" },
  ]);
  expect(stderr).toMatch(/asks the bank for more than is left|leaves the sale \S+ on at most/);
  expect(status).toBe(1);
});

test("it catches one person who frees money with another host's word", { timeout: TIMEOUT_MS }, async () => {
  const { status, stderr } = await simulateWithFault("any-host-believed", [
    { file: "lib/features/provider-accounts/update-account.ts", from: " + Number(resealed)", to: "" },
  ]);
  expect(stderr).toMatch(/Broken promise "never twice": \S+ is failed, but the bank has paid/);
  expect(status).toBe(1);
});

test(
  "it catches a late payment that does not reach a sale's next record",
  { timeout: TIMEOUT_MS },
  async () => {
    const { status, stderr } = await simulateWithFault("records-not-linked", [
      { file: "lib/core/recording/link-records.ts", from: "sales.length === 0 ||", to: "true ||" },
    ]);
    expect(stderr).toMatch(/which is not held for a person|as its excess/);
    expect(status).toBe(1);
  },
);
