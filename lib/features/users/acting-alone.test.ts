import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { isAppError } from "@/lib/base/errors/app-error";
import { packageRoot } from "@/lib/db/package-root";
import { verify } from "@/lib/features/verify/verify";
import { ROLES } from "@/lib/platform/permissions/roles";
import { ADMIN_ACTS } from "@/tests/acting-alone/admin-acts";
import { IBAN_ACTS } from "@/tests/acting-alone/iban-acts";
import { PAYMENT_ACTS } from "@/tests/acting-alone/payment-acts";
import { PAYOUT_ACTS } from "@/tests/acting-alone/payout-acts";
import { REFUND_ACTS } from "@/tests/acting-alone/refund-acts";
import { testDesk } from "@/tests/support/test-desk";

const ACTS = { ...REFUND_ACTS, ...IBAN_ACTS, ...PAYMENT_ACTS, ...PAYOUT_ACTS, ...ADMIN_ACTS };

function readTable() {
  const page = readFileSync(join(packageRoot(), "docs", "security.md"), "utf8");
  const section = page.split(/^## /m).find((part) => part.startsWith("What one person can do alone"));
  const [[, ...roles], , ...rows] = section
    .split("\n")
    .filter((line) => line.startsWith("|"))
    .map((line) =>
      line
        .split("|")
        .slice(1, -1)
        .map((cell) => cell.trim()),
    );
  return { roles: roles.map((role) => role.toLowerCase()), rows };
}

const { roles, rows } = readTable();
const cells = rows.flatMap(([line, ...answers]) => answers.map((answer, at) => [line, roles[at], answer]));
const forNobody = rows.filter((row) => !row.includes("Yes")).map(([line]) => line);

/** Any other error means that the attempt itself is broken, and would prove nothing. */
function ignoreDenial(error: unknown) {
  if (!isAppError(error) || !["forbidden", "own_request", "already_approved"].includes(error.code))
    throw error;
}

const newDesk = () => testDesk({ environment: { OUTBOUND_ALLOWED_RANGES: "127.0.0.1" } });

test("the table in docs/security.md has every role, and exactly the lines that are tried here", () => {
  expect(roles.toSorted()).toEqual(ROLES.toSorted());
  expect(rows.map(([line]) => line).sort()).toEqual(Object.keys(ACTS).sort());
});

test.each(cells)("%s, as %s: %s", async (line, role, answer) => {
  const t = await newDesk();
  const { attempt, happened } = await ACTS[line](t);
  expect(await happened()).toBe(false);
  await attempt(t.users[role]).catch(ignoreDenial);
  await t.worker.drain();
  expect((await happened()) ? "Yes" : "No").toBe(answer);
  expect((await verify(t.desk.db)).differences).toEqual([]);
});

test.each(forNobody)("%s: it does happen with a second person", async (line) => {
  const t = await newDesk();
  const { attempt, second, happened } = await ACTS[line](t);
  await attempt(t.users.admin).catch(ignoreDenial);
  await second(t.users.secondFinance);
  await t.worker.drain();
  expect(await happened()).toBe(true);
});
