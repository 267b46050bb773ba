import { DAY_MS } from "@/lib/base/calendar/clock";
import { SANDBOX_CARDS } from "@/lib/providers/sandbox/connect";
import type { CallApi } from "@/tests/support/call-api";
import type { Random } from "@/tests/support/random";

const CLIENTS = 12;
export const PAYMENT_AMOUNT = 100_00;
/** The third is more than is left whenever the first two go through. */
const REFUND_AMOUNTS = [30_00, 45_00, 40_00];
const CARDS = ["4242", ...Array<string>(11).fill("4242"), ...Object.values(SANDBOX_CARDS)] as const;

export interface Call {
  path: "/api/v1/payments" | "/api/v1/refunds";
  body: { amount: number } & Record<string, unknown>;
  key: string;
}

export interface Acknowledged extends Call {
  id: string;
  status: string;
}

/** Partners that record payments and refund them, and repeat under the same key whatever went unanswered. */
export class Load {
  readonly acknowledged: Acknowledged[] = [];
  /** Calls that the server's death left without an answer. */
  cutOff = 0;
  readonly #unfinished: Call[][] = [];
  #payments = 0;

  constructor(private readonly random: Random) {}

  #newOrder(): Call[] {
    const reference = `PAY-${(this.#payments += 1)}`;
    const card = { maskedPan: `454360******${this.random.pick(CARDS)}` };
    const paidAt = new Date(Date.now() - 2 * DAY_MS).toISOString();
    const payment = { reference, amount: PAYMENT_AMOUNT, currency: "TRY", paidAt, card };
    const refunds = REFUND_AMOUNTS.map((amount): Call => ({
      path: "/api/v1/refunds",
      body: { payment: reference, amount },
      key: `${reference}-${amount}`,
    }));
    return [{ path: "/api/v1/payments", body: payment, key: reference }, ...refunds];
  }

  /** False when no answer came. */
  async #make(api: CallApi, call: Call): Promise<boolean> {
    const answer = await api(`POST ${call.path}`, call.body, { "idempotency-key": call.key }).catch(
      () => null,
    );
    if (!answer) return false;
    const { status, body } = answer;
    if (status < 300) this.acknowledged.push({ ...call, id: String(body.id), status: String(body.status) });
    else if (body.code !== "refund_amount_exceeds_remaining")
      throw new Error(`${call.key} was answered ${status}: ${JSON.stringify(body)}`);
    return true;
  }

  async #work(api: CallApi, nextOrder: () => Call[] | undefined, onAnswer: () => void): Promise<Call[]> {
    for (let order = nextOrder(); order; order = nextOrder()) {
      for (const [index, call] of order.entries()) {
        if (!(await this.#make(api, call))) return order.slice(index);
        onAnswer();
      }
    }
    return [];
  }

  async #run(api: CallApi, nextOrder: () => Call[] | undefined, onAnswer: () => void): Promise<void> {
    const left = await Promise.all(
      Array.from({ length: CLIENTS }, () => this.#work(api, nextOrder, onAnswer)),
    );
    const cutOff = left.filter((order) => order.length > 0);
    this.cutOff += cutOff.length;
    this.#unfinished.push(...cutOff);
  }

  /** Goes on until the server answers no more. */
  runUntilDead(api: CallApi, onAnswer: () => void): Promise<void> {
    return this.#run(api, () => this.#unfinished.shift() ?? this.#newOrder(), onAnswer);
  }

  /** Repeats what is unanswered, and starts nothing new. */
  async finish(api: CallApi): Promise<void> {
    await this.#run(
      api,
      () => this.#unfinished.shift(),
      () => {},
    );
    if (this.#unfinished.length > 0)
      throw new Error("The server stopped answering although it was not killed");
  }
}
