import { EventEmitter } from "node:events";
import { addMs, MINUTE_MS } from "@/lib/base/calendar/clock";
import { createManualClock } from "@/lib/base/calendar/manual-clock";
import { recordPayments } from "@/lib/core/recording/record-payments";
import type { Role } from "@/lib/db/models";
import { customerMailJob } from "@/lib/entry/worker/customer-mail-job";
import { createRefundJob } from "@/lib/entry/worker/refund-job";
import { createWorker } from "@/lib/entry/worker/worker";
import { setCustomerMail } from "@/lib/features/customers/customer-settings";
import { createPartner } from "@/lib/features/partners/create-partner";
import { createUser } from "@/lib/features/users/create-user";
import type { Desk } from "@/lib/platform/context/desk";
import { runWrite } from "@/lib/platform/context/write-context";
import {
  COMMAND_LINE,
  type PartnerActor,
  partnerActor,
  type UserActor,
  userActor,
} from "@/lib/platform/permissions/actor";
import { CONNECTORS } from "@/lib/providers/registry";
import { Agenda } from "./agenda";
import { createDice } from "./dice";
import { tellPaymentStories } from "./payment-stories";
import { type Stage, tellStory } from "./refund-story";
import { type Sale, salesOfDay, SAMPLE_DAYS, showcaseSales, startOfSampleDay } from "./sample-sales";
import { type Shop, SHOPS } from "./sample-shops";
import { addSyncedShop, syncShop } from "./synced-shop";

const SEED = 1923;
const LARGE_SAMPLE = 10_000;
const PAYMENTS_PER_WRITE = 2000;

async function addUser(desk: Desk, name: string, role: Role, mailbox: string = role): Promise<UserActor> {
  return userActor(
    await createUser(desk, { actor: COMMAND_LINE, name, role, email: `${mailbox}@example.com` }),
  );
}

async function recordSales(stage: Stage, partner: PartnerActor, sales: readonly Sale[]): Promise<void> {
  const inputs = sales.map((sale) => sale.input);
  const checks = await runWrite(stage.desk, partner, (ctx) =>
    recordPayments(ctx, { partnerId: partner.id, inputs }),
  );
  for (const [index, { input, stories }] of sales.entries()) {
    const check = checks[index];
    if (check?.outcome !== "new") throw new Error(`Sample payment ${input.reference} was refused`);
    for (const story of stories) tellStory(stage, story, { id: check.id, input, partner });
  }
}

/** A sale that is refunded the same day is recorded at once. The others come in together, as a day's file would. */
function planSales(
  stage: Stage,
  partners: Map<Shop, PartnerActor>,
  sales: readonly Sale[],
  dayEnd: Date,
): void {
  for (const [shop, partner] of partners) {
    const batch: Sale[] = [];
    for (const sale of sales.filter((candidate) => candidate.shop === shop)) {
      const { paidAt } = sale.input;
      const isUrgent = sale.stories.some(({ after }) => addMs(paidAt, after.minutes * MINUTE_MS) < dayEnd);
      if (isUrgent) stage.agenda.add(paidAt, () => recordSales(stage, partner, [sale]));
      else batch.push(sale);
    }
    stage.agenda.add(dayEnd, async () => {
      while (batch.length > 0) await recordSales(stage, partner, batch.splice(0, PAYMENTS_PER_WRITE));
    });
  }
}

/** The one live shop mails its customers for so many days. A demo shows messages, and sends none. */
const MAILED_DAYS = 14;

async function mailCustomersOf(desk: Desk, shop: PartnerActor | undefined): Promise<void> {
  if (shop) await setCustomerMail(desk, { actor: COMMAND_LINE, partnerId: shop.id, language: "tr" });
}

/** Plays 90 days of a sample business, up to now, through the real operations and the real worker. */
export async function fillDemo(present: Desk, { payments: total }: { payments: number }): Promise<void> {
  // The first minutes of a day are too few for today's stories, so those then end just before midnight.
  const midnight = startOfSampleDay(present.clock.now(), 0);
  const now =
    present.clock.now() < addMs(midnight, 5 * MINUTE_MS) ? addMs(midnight, -1) : present.clock.now();
  const clock = createManualClock(startOfSampleDay(now, SAMPLE_DAYS));
  const desk: Desk = { ...present, clock, signals: new EventEmitter() };
  const worker = createWorker(desk, [createRefundJob(CONNECTORS), customerMailJob]);
  const dice = createDice(SEED);
  const stage: Stage = {
    desk,
    dice,
    agenda: new Agenda(clock, () => worker.drain()),
    support: await addUser(desk, "Selin Örnek", "support"),
    approvers: [
      await addUser(desk, "Murat Numune", "finance"),
      await addUser(desk, "Derya Misal", "finance", "controller"),
    ],
  };
  const partners = new Map<Shop, PartnerActor>();
  for (const shop of Object.values(SHOPS)) {
    const { partner } = await createPartner(desk, {
      actor: COMMAND_LINE,
      name: shop.name,
      sandbox: shop.sandbox,
      locale: "tr",
    });
    partners.set(shop, partnerActor(partner));
  }

  const plan = { dice, total, now };
  const showcase = showcaseSales(plan);
  const lastMinuteOf = (time: number): Date => new Date(Math.floor(time / MINUTE_MS) * MINUTE_MS);
  const synced = await addSyncedShop(desk, { total, now: lastMinuteOf(now.getTime()) });
  const ordinary = total - showcase.length - (synced?.sales.flat().length ?? 0);
  // Sales grow a little over the period.
  const soldBefore = (day: number): number => Math.round(ordinary * (day / SAMPLE_DAYS) ** 1.15);
  for (let day = 0; day < SAMPLE_DAYS; day += 1) {
    const daysAgo = SAMPLE_DAYS - 1 - day;
    const [start, end] = [startOfSampleDay(now, daysAgo), startOfSampleDay(now, daysAgo - 1)];
    stage.agenda.stride = total > LARGE_SAMPLE && daysAgo > 0 ? 180 : 1;
    if (daysAgo === MAILED_DAYS) await mailCustomersOf(desk, partners.get(SHOPS.furniture));
    const sales = salesOfDay(plan, daysAgo, { from: soldBefore(day), to: soldBefore(day + 1) });
    const special = showcase.filter(({ input }) => input.paidAt >= start && input.paidAt < end);
    const lastMinute = lastMinuteOf(Math.min(end.getTime(), now.getTime()));
    planSales(stage, partners, [...sales, ...special], lastMinute);
    await stage.agenda.playUntil(lastMinute);
  }
  await tellPaymentStories(stage);
  if (synced) await syncShop(desk, synced);
  await addUser(desk, "Kerem Taslak", "viewer");
  // Last, because an admin is the sign of a finished demo.
  await addUser(desk, "Aylin Temsil", "admin");
}
