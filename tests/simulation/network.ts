// Joins the worker to the bank. It can hold a call, so that other operations happen while that call is out.
import { z } from "zod";
import type { Clock } from "@/lib/base/calendar/clock";
import type { Answer } from "@/lib/core/sending/answer";
import {
  type Connector,
  type ConnectorCall,
  type Connectors,
  WITHOUT_PROVIDER,
} from "@/lib/core/sending/connector";
import { createRandom, type Random } from "@/tests/support/random";
import type { Tally } from "@/tests/support/tally";
import { type Bank, type Entry, FATES } from "./bank";
import { checkSendAtLedger } from "./ledger";
import { isDayOfSale, type Model, type ModelRefund } from "./model";
import type { Promises } from "./promises";

const settingsSchema = z.object({ baseUrl: z.string() });
export const SETTINGS_FORM = { settingsSchema, fields: [{ name: "baseUrl", kind: "url" }] } as const;
/** A name only: no call leaves the process. */
export const BANK_ADDRESS = "the bank";

type Call = ConnectorCall<unknown>;

/** Whoever answers at another address has seen no request, and says so. */
const isElsewhere = ({ settings }: Call): boolean => settingsSchema.parse(settings).baseUrl !== BANK_ADDRESS;

export interface HeldCall {
  refundId: string;
  /** By the true time. */
  startedAt: Date;
  /** Lets the request reach the bank, unless it already has. Gives the bank's answer. */
  arrive(): Answer | null;
  /** Lets the bank's answer reach the sender. */
  answer(): void;
}

interface Surroundings {
  seed: string;
  trueClock: Clock;
  bank: Bank;
  model: Model;
  promises: Promises;
  tally: Tally;
}

export class Network {
  /** While this is set, calls are handed to it instead of being answered. */
  hold: ((call: HeldCall) => void) | null = null;
  faults = true;
  /** The bank pays the next send of each of these, and calls it declined. */
  readonly toDeny = new WeakSet<ModelRefund>();
  readonly #calls = new WeakMap<ModelRefund, number>();

  constructor(private readonly around: Surroundings) {}

  /** One provider that can be asked about a lost answer, and one that cannot. */
  connectors(): Connectors {
    const connector = (canLookUp: boolean): Connector => ({
      ...WITHOUT_PROVIDER,
      settingsSchema,
      send: (call) => this.#send(call, canLookUp),
      lookUp: (call) => this.#lookUp(call, canLookUp),
    });
    return { paytalya: connector(true), payporter: connector(false) };
  }

  /** Each call has its own numbers, so that a run does not depend on the order of calls that are out together. */
  #identify({ refund: { id } }: Call): { refund: ModelRefund; random: Random } {
    const refund = this.around.model.refunds.get(id);
    this.around.promises.check(
      "never silently",
      refund !== undefined,
      "a refund that nobody asked for was sent",
    );
    if (!refund) throw new Error("Unknown refund");
    const count = (this.#calls.get(refund) ?? 0) + 1;
    this.#calls.set(refund, count);
    return { refund, random: createRandom(`${this.around.seed} ${refund.name} ${count}`) };
  }

  async #checkSend({ desk, attempt, refund: sent }: Call, refund: ModelRefund): Promise<void> {
    const { promises } = this.around;
    const { name, payment } = refund;
    const committed = await desk.db.read.attempt.findUnique({ where: { id: attempt.id } });
    promises.check("never silently", committed !== null, `${name} was sent before its attempt was committed`);
    promises.check(
      "never a guess about money",
      sent.payment.providerReference === payment.providerReference,
      `${name} was sent for another sale`,
    );
    checkSendAtLedger(this.around, refund, Number(sent.amount));
    const sameDay = isDayOfSale(payment, attempt.startedAt);
    promises.check(
      "never a guess about money",
      Number(sent.amount) === refund.amount &&
        sent.currency === payment.currency &&
        (sameDay ? sent.method === "void" && refund.amount === payment.amount : sent.method === "credit"),
      `${name} of ${refund.amount} was sent as a ${sent.method} of ${sent.amount} ${sent.currency}`,
    );
  }

  async #send(call: Call, canLookUp: boolean): Promise<Answer> {
    const { bank, tally } = this.around;
    if (isElsewhere(call)) return { outcome: "not_sent", cause: "unreachable" };
    const { refund, random } = this.#identify(call);
    await this.#checkSend(call, refund);
    refund.sentAsVoid = call.refund.method === "void";
    const entry = bank.post(refund, call.attempt.id, Number(call.refund.amount));
    let fate = this.faults ? random.weighted(FATES) : "pays";
    if (this.toDeny.delete(refund) && this.faults) fate = "pays and says declined";
    // Nobody could resolve a part by hand, so there must be a look-up.
    const [unpaid, ...paid] = call.refund.lines;
    if (fate === "pays some lines" && unpaid && paid.length > 0 && canLookUp) {
      entry.amount -= Number(unpaid.amount);
      entry.unpaidItemIds = [unpaid.itemId];
    } else if (fate === "pays some lines") fate = "pays";
    tally.add(`bank ${fate}`);
    return this.#carry(call, () => bank.arrive(entry, fate, random));
  }

  #lookUp(call: Call, canLookUp: boolean): Promise<Answer> {
    const { bank, tally } = this.around;
    if (isElsewhere(call)) return Promise.resolve({ outcome: "not_sent" });
    const { refund, random } = this.#identify(call);
    const entry: Entry | undefined = bank
      .entriesOf(refund)
      .find(({ attemptId }) => attemptId === call.attempt.id);
    tally.add("bank is asked");
    const isDown = !canLookUp || (this.faults && random.chance(0.2));
    const truth: Answer = entry ? bank.tell(entry) : { outcome: "not_sent" };
    // The bank reads its ledger at once, so an answer that is held goes stale.
    return this.#carry(call, () => (isDown ? { outcome: "unknown" } : truth));
  }

  #carry({ refund }: Call, reachBank: () => Answer | null): Promise<Answer> {
    return new Promise((resolve, reject) => {
      let reached: { answer: Answer | null } | undefined;
      const arrive = (): Answer | null => (reached ??= { answer: reachBank() }).answer;
      const answer = (): void => {
        const given = arrive();
        if (given) resolve(given);
        else reject(new Error("The connector broke"));
      };
      if (this.hold)
        this.hold({ refundId: refund.id, startedAt: this.around.trueClock.now(), arrive, answer });
      else answer();
    });
  }
}
