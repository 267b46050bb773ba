import { randomUUID } from "node:crypto";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { addMs, DAY_MS } from "@/lib/base/calendar/clock";
import { paymentInputSchema } from "@/lib/core/payments/payment-input";
import { recordPayments } from "@/lib/core/recording/record-payments";
import { fillDemo } from "@/lib/entry/demo/fill-demo";
import { openDesk } from "@/lib/entry/start-up/open-desk";
import { createPartner } from "@/lib/features/partners/create-partner";
import type { Desk } from "@/lib/platform/context/desk";
import { type Environment, readSettings } from "@/lib/platform/context/settings";
import { runWrite } from "@/lib/platform/context/write-context";
import { COMMAND_LINE, partnerActor } from "@/lib/platform/permissions/actor";
import { startServing } from "@/tests/support/run-command";
import type { Workload } from "./load";
import { progress } from "./report";

/** Holds Vendure and the sample databases between runs. */
export const SCRATCH = join(tmpdir(), "refund-desk-bench");

/** Refunds go round this many payments, here and in Vendure. */
export const REFUNDED_PAYMENTS = 400;

export type Place = Environment & { DATA_DIR: string };

export async function withDeskAt<Result>(
  place: Place,
  work: (desk: Desk) => Promise<Result>,
): Promise<Result> {
  const desk = await openDesk({ settings: readSettings(place, place.DATA_DIR), kind: "demo" });
  return work(desk).finally(() => desk.db.close());
}

/** The demo's sample business at this size, made once. */
export async function sampleOf(payments: number): Promise<Place> {
  const DATA_DIR = join(SCRATCH, `sample-${payments}`);
  if (!existsSync(DATA_DIR)) {
    progress(`Making ${payments} sample payments`);
    const draft = `${DATA_DIR}.part`;
    rmSync(draft, { recursive: true, force: true });
    await withDeskAt({ DATA_DIR: draft }, (desk) => fillDemo(desk, { payments }));
    renameSync(draft, DATA_DIR);
  }
  return { DATA_DIR };
}

/** A small installation that is removed afterwards. */
export async function withNewPlace<Result>(
  { DATABASE_URL, payments = 0 }: { DATABASE_URL?: string; payments?: number },
  work: (place: Place) => Promise<Result>,
): Promise<Result> {
  mkdirSync(SCRATCH, { recursive: true });
  const place = { DATA_DIR: mkdtempSync(join(SCRATCH, "new-")), DATABASE_URL };
  await withDeskAt(place, (desk) => fillDemo(desk, { payments }));
  return work(place).finally(() => rmSync(place.DATA_DIR, { recursive: true }));
}

/** Adds a partner with payments to refund. Gives the workload of partial refunds, spread over the servers. */
export async function prepareRefunds(place: Place): Promise<(urls: readonly string[]) => Workload> {
  const secret = await withDeskAt(place, async (desk) => {
    const { partner, secret } = await createPartner(desk, {
      actor: COMMAND_LINE,
      name: randomUUID(),
      sandbox: true,
    });
    const sale = {
      amount: 4000_00,
      currency: "TRY",
      paidAt: addMs(desk.clock.now(), -2 * DAY_MS).toISOString(),
    };
    const inputs = Array.from({ length: REFUNDED_PAYMENTS }, (_, index) =>
      paymentInputSchema.parse({ ...sale, reference: `B-${index}` }),
    );
    await runWrite(desk, partnerActor(partner), (ctx) =>
      recordPayments(ctx, { partnerId: partner.id, inputs }),
    );
    return secret;
  });
  return (urls) => ({
    call: (index) => ({
      url: `${urls[index % urls.length]}/api/v1/refunds`,
      headers: { authorization: `Bearer ${secret}`, "idempotency-key": randomUUID() },
      body: { payment: `B-${index % REFUNDED_PAYMENTS}`, amount: 1_00 },
    }),
    isDone: ({ status, text }) => status === 201 && text.includes('"status":"succeeded"'),
  });
}

export interface Server {
  url: string;
  peakMegabytes(): number;
}

/** The most memory that a process has had resident. Linux alone tells. */
export function peakMegabytesOf(pid: number | undefined): number {
  const file = `/proc/${pid}/status`;
  return existsSync(file)
    ? Number(/VmHWM:\s*(\d+)/.exec(readFileSync(file, "utf8"))?.[1]) / 1024
    : Number.NaN;
}

/** Runs `work` against the built server, with its usual settings but no rate limit. */
export async function withServer<Result>(
  place: Place,
  work: (server: Server) => Promise<Result>,
): Promise<Result> {
  const running = await startServing(["demo"], { ...place, API_RATE_LIMIT: "0" });
  const server = { url: running.url, peakMegabytes: () => peakMegabytesOf(running.child.pid) };
  return work(server).finally(() => running.stop());
}
