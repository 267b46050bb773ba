import { execFileSync, fork } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { peakMegabytesOf, REFUNDED_PAYMENTS, SCRATCH } from "./installation";
import type { Workload } from "./load";
import { progress } from "./report";

export const VENDURE_VERSION = "3.7.3";

const LOG_IN = `mutation ($password: String!) { login(username: "bench", password: $password) { __typename } }`;
const REFUND = `mutation ($input: RefundOrderInput!) {
  refundOrder(input: $input) { ... on Refund { id state } ... on ErrorResult { message } }
}`;

/** Vendure is under the GPL. It lives in a scratch folder, and nothing of ours depends on it. */
function install(): string {
  const folder = join(SCRATCH, "vendure");
  if (existsSync(join(folder, "package-lock.json"))) return folder;
  progress(`Installing Vendure ${VENDURE_VERSION} into ${folder}`);
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "package.json"), "{}");
  const args = [
    "install",
    "--ignore-scripts",
    "--no-audit",
    "--no-fund",
    "--prefix",
    folder,
    `@vendure/core@${VENDURE_VERSION}`,
  ];
  execFileSync("npm", args, { cwd: folder, stdio: "ignore" });
  return folder;
}

export async function withVendure<Result>(
  work: (refunds: Workload, peakMegabytes: () => number) => Promise<Result>,
): Promise<Result> {
  const folder = install();
  const data = mkdtempSync(join(SCRATCH, "vendure-data-"));
  const server = fork(
    "bench/vendure-server.js",
    [folder, join(data, "vendure.db"), String(REFUNDED_PAYMENTS)],
    {
      env: { ...process.env, NODE_ENV: "production", VENDURE_DISABLE_TELEMETRY: "true" },
    },
  );
  const ended = once(server, "exit");
  try {
    const [ready] = (await Promise.race([once(server, "message"), ended])) as [
      { port: number; password: string; paymentIds: number[] } | null,
    ];
    if (!ready?.port) throw new Error("Vendure did not start");
    const url = `http://127.0.0.1:${ready.port}/admin-api`;
    const body = JSON.stringify({ query: LOG_IN, variables: { password: ready.password } });
    const session = await fetch(url, {
      method: "POST",
      headers: { "content-type": "application/json" },
      body,
    });
    const headers = { authorization: `Bearer ${session.headers.get("vendure-auth-token")}` };
    const refunds: Workload = {
      call(index) {
        const input = {
          paymentId: ready.paymentIds[index % REFUNDED_PAYMENTS],
          amount: 1_00,
          shipping: 0,
          adjustment: 0,
        };
        return { url, headers, body: { query: REFUND, variables: { input } } };
      },
      isDone: ({ text }) => text.includes('"state":"Settled"'),
    };
    return await work(refunds, () => peakMegabytesOf(server.pid));
  } finally {
    server.kill("SIGKILL");
    await ended;
    rmSync(data, { recursive: true });
  }
}
