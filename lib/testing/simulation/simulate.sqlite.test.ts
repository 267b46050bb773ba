import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { packageRoot } from "@/lib/db/package-root";
import { bundleTool } from "@/scripts/bundle-tool.js";
import { simulate } from "./simulate";

const TIMEOUT_MS = 300_000;

/** Runs the simulation on a bundle of the product in which each file's `from` has become `to`. */
async function simulateWithFault(name, edits) {
  const breakProduct = {
    name,
    setup(build) {
      build.onLoad({ filter: /\.ts$/ }, ({ path }) => {
        const edit = edits.find(({ file }) => path === join(packageRoot(), file));
        if (!edit) return undefined;
        const [before, after, ...more] = readFileSync(path, "utf8").split(edit.from);
        if (after === undefined || more.length > 0)
          throw new Error(`${edit.file} must hold "${edit.from}" once`);
        return { contents: before + edit.to + after, loader: "ts" };
      });
    },
  };
  const bundle = join(packageRoot(), ".tools", `${name}.js`);
  await bundleTool(join(import.meta.dirname, "main.ts"), bundle, [breakProduct]);
  return spawnSync(process.execPath, [bundle, "--operations", "2000"], { encoding: "utf8", env: {} });
}

test("a seed gives the same run again", { timeout: TIMEOUT_MS }, async () => {
  const options = { operations: 300, seed: "again" };
  expect(await simulate(options)).toEqual(await simulate(options));
});

test("it catches a removed reservation check", { timeout: TIMEOUT_MS }, async () => {
  const { status, stderr } = await simulateWithFault("no-reservation-check", [
    { file: "lib/payments/breakdown.ts", from: "amount - refunded - reserved", to: "amount - refunded" },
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
      file: "lib/sending/apply-answer.ts",
      from: 'case "unknown":',
      to: 'case "unknown": if (kind === "send" && refund.status === "processing") return sendLater(change, refund, answer);',
    },
  ]);
  expect(stderr).toMatch(/Broken promise "never twice": \S+ was sent again/);
  expect(status).toBe(1);
});

test("it catches a send that ignores a chargeback", { timeout: TIMEOUT_MS }, async () => {
  const { status, stderr } = await simulateWithFault("chargebacks-ignored", [
    {
      file: "lib/sending/begin-call.ts",
      from: "holdOf(due.payment, due.amount,",
      to: "holdOf(due.payment, 0n,",
    },
  ]);
  expect(stderr).toMatch(/Broken promise "never more than was paid": \S+ asks the bank for more/);
  expect(status).toBe(1);
});

test("it catches an import that books our own refunds again", { timeout: TIMEOUT_MS }, async () => {
  const { status, stderr } = await simulateWithFault("own-refunds-booked", [
    { file: "lib/reported/plan-news.ts", from: "return payment.refunded + sum(", to: "return sum(" },
  ]);
  expect(stderr).toContain('Broken promise "never twice"');
  expect(status).toBe(1);
});
