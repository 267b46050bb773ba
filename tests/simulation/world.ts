import { createManualClock, type ManualClock } from "@/lib/base/calendar/manual-clock";
import { isAppError } from "@/lib/base/errors/app-error";
import { newId } from "@/lib/base/text/new-id";
import { openDesk } from "@/lib/entry/start-up/open-desk";
import type { Job } from "@/lib/entry/worker/job";
import { createRefundJob } from "@/lib/entry/worker/refund-job";
import { insertAccount } from "@/lib/features/provider-accounts/insert-account";
import type { Desk } from "@/lib/platform/context/desk";
import { runWrite } from "@/lib/platform/context/write-context";
import { COMMAND_LINE, type PartnerActor, type UserActor, userActor } from "@/lib/platform/permissions/actor";
import { openTestDesk, type TestDesk } from "@/tests/support/open-test-desk";
import { createRandom, type Random } from "@/tests/support/random";
import { Tally } from "@/tests/support/tally";
import { Bank } from "./bank";
import { Model, type ModelPayment, type ModelRefund, WINDOW_DAYS } from "./model";
import { BANK_ADDRESS, type HeldCall, Network } from "./network";
import { Promises } from "./promises";

export interface CallInFlight extends HeldCall {
  /** A stalled worker misses its own deadline, and reports whenever it wakes. */
  sender: "waiting" | "stalled" | "dead";
  /** Tells the sender that its deadline has come. */
  timeOut(): void;
  recorded: Promise<void>;
}

export interface World {
  test: TestDesk;
  /** The running process. A restart replaces it. */
  desk: Desk;
  job: Job;
  /** The bank's time, which never goes back. The desk reads `test.clock`. */
  trueClock: ManualClock;
  /** An admin who has no accomplice. */
  thief: UserActor;
  /** The first and the last share an account. */
  partners: { actor: PartnerActor; accountId: string }[];
  random: Random;
  promises: Promises;
  tally: Tally;
  model: Model;
  bank: Bank;
  network: Network;
  inFlight: CallInFlight[];
  proposals: { id: string; proposer: string; refund: ModelRefund }[];
  /** The files that were imported lately. */
  files: { partner: number; text: string; payments: ModelPayment[] }[];
  /** The payments that have changed since the last comparison. */
  touched: Set<ModelPayment>;
  /** The last partner's event and audit event that the model has read. */
  read: { event: number; audit: number };
}

export function startProcess({ desk, clock }: TestDesk): Promise<Desk> {
  return openDesk({ settings: desk.settings, clock });
}

export async function openWorld(seed: string): Promise<World> {
  const test = await openTestDesk({ environment: { LOG_LEVEL: "silent" }, jobs: [] });
  const partners = [];
  for (const connector of ["paytalya", "payporter"] as const) {
    const account = await runWrite(test.desk, COMMAND_LINE, (ctx) =>
      insertAccount(ctx, {
        name: connector,
        connector,
        settings: { baseUrl: BANK_ADDRESS },
        refundWindowDays: WINDOW_DAYS,
      }),
    );
    const { actor } = await test.addPartner({ sandbox: false, accountId: account.id });
    partners.push({ actor, accountId: account.id });
  }
  const accountId = partners[0]?.accountId ?? "";
  partners.push({ actor: (await test.addPartner({ sandbox: false, accountId })).actor, accountId });
  const createdAt = test.clock.now();
  const data = {
    id: newId(),
    email: "thief@example.com",
    name: "Sample Thief",
    role: "admin",
    createdAt,
  } as const;
  const thief = userActor(await test.desk.db.write((tx) => tx.user.create({ data })));
  const trueClock = createManualClock(createdAt);
  const [promises, tally, bank] = [new Promises(), new Tally(), new Bank(trueClock)];
  const model = new Model(promises);
  const network = new Network({ seed, trueClock, bank, model, promises, tally });
  return {
    test,
    trueClock,
    thief,
    partners,
    promises,
    tally,
    bank,
    model,
    network,
    random: createRandom(seed),
    desk: await startProcess(test),
    job: createRefundJob(network.connectors()),
    inFlight: [],
    proposals: [],
    files: [],
    touched: new Set(),
    read: { event: 0, audit: 0 },
  };
}

/** The result, or null for a refusal. Any other error ends the run. */
export async function unlessRefused<Result>(
  { tally }: World,
  operation: () => Promise<Result>,
): Promise<Result | null> {
  try {
    return await operation();
  } catch (error) {
    if (!isAppError(error)) throw error;
    tally.add(`refused: ${error.code}`);
    return null;
  }
}

export const hasCallOut = ({ inFlight }: World, { id }: ModelRefund): boolean =>
  inFlight.some(({ refundId }) => refundId === id);
