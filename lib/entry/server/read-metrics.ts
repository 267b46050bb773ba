import { Gauge, Registry } from "prom-client";
import { addMs, MINUTE_MS, SECOND_MS } from "@/lib/base/calendar/clock";
import { OPEN_STATUSES } from "@/lib/core/refunds/refund-states";
import { countLiveWorkers } from "@/lib/entry/worker/heartbeat-job";
import { findOldestWaitingMail } from "@/lib/features/mail/mail-health";
import { readSyncHealth } from "@/lib/features/sync/stale-syncs";
import type { Desk } from "@/lib/platform/context/desk";
import { readInstallation } from "@/lib/platform/context/installation";

const LATENCY_WINDOW_MS = 5 * MINUTE_MS;
const MAX_CALLS_SAMPLED = 1000;
const QUANTILES = [0.5, 0.95, 1];

type Sample = [labels: Record<string, string | number>, value: number];

async function providerLatencies({ db, clock }: Desk): Promise<Sample[]> {
  const since = addMs(clock.now(), -LATENCY_WINDOW_MS);
  const samples: Sample[] = [];
  for (const { id, name, connector } of await db.read.providerAccount.findMany()) {
    const calls = await db.read.attempt.findMany({
      where: { providerAccountId: id },
      orderBy: { seq: "desc" },
      take: MAX_CALLS_SAMPLED,
      select: { kind: true, startedAt: true, finishedAt: true },
    });
    const seconds = calls
      .flatMap(({ kind, startedAt, finishedAt }) =>
        kind !== "callback" && finishedAt && finishedAt > since
          ? (finishedAt.getTime() - startedAt.getTime()) / SECOND_MS
          : [],
      )
      .sort((a, b) => a - b);
    for (const quantile of QUANTILES) {
      const value = seconds[Math.ceil(quantile * seconds.length) - 1];
      if (value !== undefined) samples.push([{ account: name, connector, quantile }, value]);
    }
  }
  return samples;
}

/** Read from the database at each scrape, so every node reports the same, whichever did the work. */
export async function readMetrics(desk: Desk): Promise<Registry> {
  const { refund, webhookDelivery } = desk.db.read;
  const now = desk.clock.now();
  const registry = new Registry();
  function gauge(name: string, help: string, value: number | Sample[]): void {
    const samples: Sample[] = typeof value === "number" ? [[{}, value]] : value;
    const labelNames = Object.keys(samples[0]?.[0] ?? {});
    const metric = new Gauge({
      name: `refund_desk_${name}`,
      help,
      labelNames,
      registers: samples.length > 0 ? [registry] : [],
    });
    for (const [labels, sample] of samples) metric.set(labels, sample);
  }
  const secondsSince = (time?: Date | null): number =>
    Math.max(0, now.getTime() - (time ?? now).getTime()) / SECOND_MS;

  const open = OPEN_STATUSES.map(async (status): Promise<Sample> => [
    { status },
    await refund.count({ where: { status } }),
  ]);
  gauge("open_refunds", "Refunds that are not final, by status.", await Promise.all(open));
  gauge(
    "refunds_needing_attention",
    "Refunds that wait for a person.",
    await refund.count({ where: { attention: { not: null } } }),
  );
  gauge(
    "open_payment_cases",
    "Cases of payments that wait for a person. Most hold refunds.",
    await desk.db.read.paymentCase.count({ where: { outcome: null } }),
  );
  const waiting = await refund.findFirst({
    where: { status: "awaiting_approval" },
    orderBy: { number: "asc" },
  });
  gauge(
    "approval_queue_age_seconds",
    "Age of the oldest request that awaits approval.",
    secondsSince(waiting?.createdAt),
  );
  const due = await refund.findFirst({
    where: { nextActionAt: { lte: now } },
    orderBy: { nextActionAt: "asc" },
  });
  gauge(
    "send_queue_age_seconds",
    "How long the oldest due send or look-up has waited.",
    secondsSince(due?.nextActionAt),
  );
  gauge(
    "provider_latency_seconds",
    "Duration of calls to providers in the last five minutes.",
    await providerLatencies(desk),
  );
  const backlog = await webhookDelivery.count({ where: { nextAttemptAt: { not: null } } });
  gauge("webhook_backlog", "Webhook deliveries that are not yet delivered or given up.", backlog);
  gauge(
    "mail_backlog",
    "E-mails that wait to be sent.",
    await desk.db.read.mailMessage.count({ where: { status: "pending" } }),
  );
  gauge(
    "mail_queue_age_seconds",
    "How long the oldest unsent e-mail has waited.",
    secondsSince((await findOldestWaitingMail(desk.db.read))?.queuedAt),
  );
  gauge(
    "live_workers",
    "Workers that have written to the database in the last 30 seconds.",
    await countLiveWorkers(desk),
  );
  const { restoredAt } = await readInstallation(desk.db.read);
  gauge("sending_paused", "1 while all sending is paused after a restore.", restoredAt ? 1 : 0);
  gauge(
    "paused_accounts",
    "Provider accounts that an admin has paused.",
    await desk.db.read.providerAccount.count({ where: { pausedAt: { not: null } } }),
  );
  const syncs = await readSyncHealth(desk.db.read, now);
  gauge(
    "stale_syncs",
    "Accounts whose sync has read nothing, or has kept failing, for an hour.",
    syncs.filter(({ stale }) => stale).length,
  );
  gauge(
    "sync_age_seconds",
    "Time since an account's sync last recorded a page.",
    syncs.map(({ account, movedAt }): Sample => [{ account: account.name }, secondsSince(movedAt)]),
  );
  gauge("sync_bad_rows", "Rows that a sync could not record.", await desk.db.read.syncProblem.count());
  return registry;
}
