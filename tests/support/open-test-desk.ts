import type { z } from "zod";
import type { ManualClock } from "@/lib/base/calendar/manual-clock";
import { parseInput } from "@/lib/base/errors/app-error";
import { newId } from "@/lib/base/text/new-id";
import type { paymentInputSchema } from "@/lib/core/payments/payment-input";
import { recordPayment } from "@/lib/core/recording/record-payments";
import { refundInputSchema } from "@/lib/core/refunds/refund-input";
import { findRefund } from "@/lib/core/refunds/refund-record";
import { type RefundRequest, requestRefund } from "@/lib/core/refunds/request-refund";
import type { RefundRecord, Role } from "@/lib/db/models";
import type { Job } from "@/lib/entry/worker/job";
import { createWorker, type Worker } from "@/lib/entry/worker/worker";
import { type CreatedPartner, createPartner } from "@/lib/features/partners/create-partner";
import { type PaymentJson, paymentJson } from "@/lib/features/payment-views/payment-json";
import { readPayment } from "@/lib/features/payment-views/read-payment";
import type { Desk } from "@/lib/platform/context/desk";
import type { Environment } from "@/lib/platform/context/settings";
import {
  COMMAND_LINE,
  type PartnerActor,
  partnerActor,
  type UserActor,
  userActor,
} from "@/lib/platform/permissions/actor";
import { type EmptyDeskOptions, openEmptyDesk } from "./open-empty-desk";

export { NOW } from "./open-empty-desk";
export const EARLIER_TODAY = "2026-06-15T07:00:00.000Z";
export const YESTERDAY = "2026-06-14T09:00:00.000Z";
/** Midnight in Istanbul. */
export const DAY_END = "2026-06-15T21:00:00.000Z";

export interface TestPartner extends CreatedPartner {
  actor: PartnerActor;
}

export interface TestDeskOptions extends EmptyDeskOptions {
  jobs?: readonly Job[];
}

type PaymentFields = Partial<z.input<typeof paymentInputSchema>> & {
  partner?: TestPartner;
  lastFour?: string;
};
type RefundFields = z.input<typeof refundInputSchema> &
  Partial<Omit<RefundRequest, "input">> & { actor?: UserActor | PartnerActor };

/** A new installation on a real database, with a clock that stands still, a user of each role and a sandbox partner. */
export interface TestDesk {
  desk: Desk;
  clock: ManualClock;
  /** What another process needs to open the same installation. */
  environment: Environment;
  /** Not started: `drain()` does what is due, and `start()` lets it follow signals. */
  worker: Worker;
  users: Record<Role | "secondFinance", UserActor>;
  partner: TestPartner;
  addPartner(options?: { sandbox?: boolean; accountId?: string }): Promise<TestPartner>;
  /** By default 100.00 TRY, paid yesterday. `lastFour` chooses what the sandbox does. */
  addPayment(fields?: PaymentFields): Promise<PaymentJson>;
  /** By default as the partner, whose small refunds need no approval. */
  request(fields: RefundFields): Promise<RefundRecord>;
  payment(id: string): Promise<PaymentJson>;
  refund(id: string): Promise<RefundRecord>;
  /** Moves the clock and does what has come due. */
  pass(ms: number): Promise<void>;
  close(): Promise<void>;
}

async function addUsers({ db, clock }: Desk): Promise<TestDesk["users"]> {
  const add = async (name: string, role: Role): Promise<UserActor> => {
    const email = `${name.toLowerCase().replace(" ", "-")}@example.com`;
    const now = clock.now();
    const data = { id: newId(), email, name: `Sample ${name}`, role, createdAt: now, lastSignInAt: now };
    return userActor(await db.write((tx) => tx.user.create({ data })));
  };
  const [viewer, support, finance, secondFinance, admin] = await Promise.all([
    add("Viewer", "viewer"),
    add("Support", "support"),
    add("Finance", "finance"),
    add("Second Finance", "finance"),
    add("Admin", "admin"),
  ]);
  return { viewer, support, finance, secondFinance, admin };
}

export async function openTestDesk({ jobs, ...options }: TestDeskOptions = {}): Promise<TestDesk> {
  const empty = await openEmptyDesk(options);
  const { desk, clock, environment } = empty;
  const worker = createWorker(desk, jobs);
  const counts = { partners: 0, payments: 0 };

  const addPartner: TestDesk["addPartner"] = async ({ sandbox = true, accountId } = {}) => {
    const name = `Sample Shop ${(counts.partners += 1)}`;
    const created = await createPartner(desk, { actor: COMMAND_LINE, name, sandbox, accountId });
    return { ...created, actor: partnerActor(created.partner) };
  };
  const payment: TestDesk["payment"] = async (id) =>
    paymentJson(desk, await readPayment(desk, { actor: COMMAND_LINE, payment: id }));
  const [users, partner] = await Promise.all([addUsers(desk), addPartner()]);

  return {
    desk,
    clock,
    environment,
    worker,
    users,
    partner,
    addPartner,
    payment,
    async addPayment({ partner: owner = partner, lastFour = "4242", ...fields } = {}) {
      const reference = `PAY-${(counts.payments += 1)}`;
      const card = { maskedPan: `454360******${lastFour}` };
      const input = { reference, amount: 100_00, currency: "TRY", paidAt: YESTERDAY, card, ...fields };
      return payment(
        (await recordPayment(desk, { actor: owner.actor, partnerId: owner.actor.id, input })).id,
      );
    },
    async request({
      actor = partner.actor,
      keys = [],
      terms,
      seenRefundable,
      protocol,
      batchId,
      parentId,
      ...fields
    }) {
      const input = parseInput(refundInputSchema, fields);
      return (
        await requestRefund(desk, { actor, input, keys, terms, seenRefundable, protocol, batchId, parentId })
      ).refund;
    },
    refund: (id) => findRefund(desk.db.read, COMMAND_LINE, id),
    async pass(ms) {
      clock.advance(ms);
      await worker.drain();
    },
    async close() {
      await worker.stop();
      await empty.close();
    },
  };
}
