import { onTestFinished } from "vitest";
import { beginCall, type Call } from "@/lib/core/sending/begin-call";
import type { Attempt, ProviderAccount, RefundRecord } from "@/lib/db/models";
import type { PaymentJson } from "@/lib/features/payment-views/payment-json";
import { insertAccount, type NewAccount } from "@/lib/features/provider-accounts/insert-account";
import { runWrite } from "@/lib/platform/context/write-context";
import { COMMAND_LINE } from "@/lib/platform/permissions/actor";
import { CONNECTORS } from "@/lib/providers/registry";
import { callbackUrlOf } from "@/lib/providers/shared/callback-url";
import { type TestDesk, type TestPartner, YESTERDAY } from "@/tests/support/open-test-desk";
import { serveRoutes } from "@/tests/support/serve-routes";
import { testDesk } from "@/tests/support/test-desk";
import { type Provider, type StandIn, startStandIn } from "./start-stand-in";

interface SaleFields {
  amount?: number;
  paidAt?: string;
  /** The amount of each item. */
  items?: number[];
  /** What we record differently from the provider. */
  recorded?: Parameters<TestDesk["addPayment"]>[0];
}

type AccountFields = Partial<Omit<NewAccount, "name" | "connector">>;

/** A live partner whose provider account leads to a stand-in. */
export interface Connected {
  provider: StandIn;
  account: ProviderAccount;
  partner: TestPartner;
  /** A sale that both sides know: by default 100.00 TRY, paid yesterday. */
  sell(fields?: SaleFields): Promise<PaymentJson>;
  /** Requests a refund that needs no approval. */
  ask(payment: PaymentJson, amount: number): Promise<RefundRecord>;
  /** Requests it, lets the worker do what is due, and gives the refund as it is then. */
  send(payment: PaymentJson, amount: number): Promise<RefundRecord>;
  /** Requests it, and begins its send in the name of another worker. */
  beginElsewhere(payment: PaymentJson, amount: number): Promise<Call>;
  /** The provider decides what is pending and calls back, and the next look-up is made. */
  conclude(refund: RefundRecord, verdict?: "paid" | "declined"): Promise<RefundRecord>;
  attempts(refund: RefundRecord): Promise<Attempt[]>;
}

const FIRST_LOOK_UP_MS = 2000;

export async function connect(t: TestDesk, name: Provider, fields: AccountFields = {}): Promise<Connected> {
  const provider = await startStandIn(name, t.clock);
  onTestFinished(() => provider.close());
  const settings = { ...provider.settings, ...fields.settings };
  const account = await runWrite(t.desk, COMMAND_LINE, (ctx) =>
    insertAccount(ctx, { ...fields, name: `Sample ${name} ${provider.url}`, connector: name, settings }),
  );
  provider.webhookUrl = callbackUrlOf(t.desk, CONNECTORS[name], account.id) ?? undefined;
  const partner = await t.addPartner({ sandbox: false, accountId: account.id });
  const ask: Connected["ask"] = (payment, amount) =>
    t.request({ actor: partner.actor, payment: payment.id, amount });

  return {
    provider,
    account,
    partner,
    ask,
    sell({ amount = 100_00, paidAt = YESTERDAY, items: amounts = [], recorded } = {}) {
      const id = `sale-${provider.ledger.sales.size + 1}`;
      const items = amounts.map((each, index) => ({ id: `${id}-item-${index + 1}`, amount: each }));
      provider.addSale({ id, amount, paidAt: new Date(paidAt), items });
      return t.addPayment({
        partner,
        amount,
        paidAt,
        providerReference: id,
        orderId: `order-${id}`,
        items: items.map((item, index) => ({
          reference: `our-${item.id}`,
          providerReference: item.id,
          name: `Sample item ${index + 1}`,
          quantity: 1,
          amount: item.amount,
        })),
        ...recorded,
      });
    },
    async send(payment, amount) {
      const { id } = await ask(payment, amount);
      await t.worker.drain();
      return t.refund(id);
    },
    async beginElsewhere(payment, amount) {
      const pause = (pausedAt: Date | null): Promise<unknown> =>
        t.desk.db.write((tx) => tx.providerAccount.update({ where: { id: account.id }, data: { pausedAt } }));
      await pause(t.clock.now());
      const refund = await ask(payment, amount);
      await t.worker.drain();
      await pause(null);
      const call = await beginCall(t.desk, { refundId: refund.id, paymentId: payment.id, worker: "other 1" });
      if (!call || call === "busy" || call.kind === "read_sale")
        throw new Error("The other worker did not get the refund");
      return call;
    },
    async conclude({ id }, verdict = "paid") {
      provider.finish(verdict);
      await provider.callBack();
      await t.pass(FIRST_LOOK_UP_MS);
      return t.refund(id);
    },
    attempts: ({ id }) =>
      t.desk.db.read.attempt.findMany({ where: { refundId: id }, orderBy: { seq: "asc" } }),
  };
}

/** A desk that serves its routes and may call loopback, connected to one stand-in. */
export async function connectedDesk(
  name: Provider,
  fields?: AccountFields,
): Promise<Connected & { t: TestDesk }> {
  const t = await testDesk({ environment: { OUTBOUND_ALLOWED_RANGES: "127.0.0.1" } });
  await serveRoutes(t);
  return { t, ...(await connect(t, name, fields)) };
}
