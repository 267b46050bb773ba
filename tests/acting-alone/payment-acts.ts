import { HOUR_MS } from "@/lib/base/calendar/clock";
import { approveRefund } from "@/lib/core/approvals/decide-refund";
import { decideChargeback } from "@/lib/core/payments/chargebacks";
import { recordPayment } from "@/lib/core/recording/record-payments";
import { separatePayment } from "@/lib/core/recording/separate-payment";
import { beginCall } from "@/lib/core/sending/begin-call";
import { recordAnswer } from "@/lib/core/sending/record-answer";
import { acceptDispute } from "@/lib/features/attention/accept-dispute";
import { answerPaymentCase } from "@/lib/features/attention/decide-payment-case";
import { undoImport } from "@/lib/features/imports/payments/undo-import";
import { resolveDifference } from "@/lib/features/reconciliation/resolve-difference";
import type { UserActor } from "@/lib/platform/permissions/actor";
import { connect } from "@/tests/stand-ins/connected-desk";
import { enterSale } from "@/tests/support/fetched-desk";
import { paymentNamed, refundables } from "@/tests/support/import-file";
import { type TestDesk, YESTERDAY } from "@/tests/support/open-test-desk";
import { lifeOf, type PaymentLife } from "@/tests/support/payment-life";
import { processFile } from "@/tests/support/process-file";
import { statementOf } from "@/tests/support/statement-file";
import { type Act, type Acts, evidence, inTwoSteps } from "./act";

async function addLife(t: TestDesk, orderId?: string): Promise<PaymentLife> {
  return lifeOf(t, (await t.addPayment({ orderId })).id);
}

async function addDuplicate(t: TestDesk): Promise<PaymentLife> {
  await addLife(t, "ORDER-1");
  return addLife(t, "ORDER-1");
}

function record({ desk, partner }: TestDesk, actor: UserActor, amount: number): Promise<unknown> {
  const input = { reference: "PAY-1", amount, currency: "TRY", paidAt: YESTERDAY };
  return recordPayment(desk, { actor, partnerId: partner.actor.id, input });
}

async function answer(
  life: PaymentLife,
  given: Omit<Parameters<typeof answerPaymentCase>[1], "caseId" | "evidence">,
): Promise<void> {
  await answerPaymentCase(life.t.desk, { ...given, evidence, caseId: (await life.openCases())[0]?.id ?? "" });
}

function isRefundable(t: TestDesk, amount: number): Act["happened"] {
  return async () => (await refundables(t))["PAY-1"] === amount;
}

/** The partner asks for all of PAY-1, which the rules let through, and the actor gives any approval that it needs. */
function refundedAfter(t: TestDesk, free: Act["attempt"]): Act {
  let refundId = "";
  const approve: Act["attempt"] = async (actor) =>
    (await t.refund(refundId)).status === "awaiting_approval" && approveRefund(t.desk, { actor, refundId });
  async function freeAndRequest(actor: UserActor): Promise<void> {
    await free(actor);
    const { id: payment, amount } = await paymentNamed(t, "PAY-1");
    refundId = (await t.request({ payment, amount })).id;
  }
  return {
    ...inTwoSteps(freeAndRequest, approve),
    happened: async () => (await t.desk.db.read.sandboxEntry.count()) > 0,
  };
}

function isFreeOfHolds(life: PaymentLife): Act["happened"] {
  return async () => (await life.read()).hold === null;
}

function confirmed(life: PaymentLife, first: Act["attempt"]): Omit<Act, "happened"> {
  return inTwoSteps(first, (actor) => life.confirm(actor));
}

/** A payment whose refund waits, because its sale at iyzico is another or cannot be read. */
async function heldBySale(
  t: TestDesk,
  why: "differs" | "unread",
): Promise<{ life: PaymentLife; happened: Act["happened"] }> {
  const connected = await connect(t, "iyzico");
  const { provider } = connected;
  const payment = await connected.sell(why === "differs" ? { recorded: { amount: 90_00 } } : {});
  if (why === "unread")
    provider.intercept = ({ path }, response) =>
      !path.includes("refund") && Boolean(response.writeHead(500).end());
  await connected.send(payment, 30_00);
  const life = lifeOf(t, payment.id);
  for (let tries = 0; tries < 6 && (await life.read()).hold === null; tries++) await t.pass(HOUR_MS);
  return { life, happened: () => Promise.resolve(provider.orders.length > 0) };
}

export const PAYMENT_ACTS: Acts = {
  "Record a payment that no provider has confirmed": (t) =>
    Promise.resolve({ attempt: (actor) => record(t, actor, 900_00), happened: isRefundable(t, 900_00) }),
  async "Correct a payment's customer or the provider's id of it"(t) {
    const life = await addLife(t);
    return {
      attempt: (actor) => life.correct({ customer: { name: "Another" }, providerReference: "P-2" }, actor),
      async happened() {
        const { customer, providerReference } = await life.read();
        return customer.name === "Another" && providerReference === "P-2";
      },
    };
  },
  async "Raise a payment's amount"(t) {
    const life = await addLife(t);
    return {
      ...confirmed(life, (actor) => life.correct({ amount: 900_00 }, actor)),
      happened: isRefundable(t, 900_00),
    };
  },
  async "Retire a payment, record it anew for more, and have the difference refunded"(t) {
    const life = await addLife(t);
    return refundedAfter(t, (actor) => life.retire(actor).then(() => record(t, actor, 900_00)));
  },
  async "Undo an import, import its sale without its refunds, and have those paid again"(t) {
    const given = { kind: "payments", partnerId: t.partner.actor.id };
    const saleWith = (refunded: number): string =>
      `reference,amount,currency,paid_at,refunded\nPAY-1,100,TRY,${YESTERDAY},${refunded}`;
    const file = await processFile(t, saleWith(70), given);
    if (!(await isRefundable(t, 30_00)())) throw new Error("The import did not book its refund");
    return refundedAfter(t, async (actor) => {
      await undoImport(t.desk, { actor, fileId: file.id, reason: "Wrong file" });
      await t.worker.drain();
      await processFile(t, saleWith(0), { ...given, actor });
    });
  },
  async "Mark a chargeback as won"(t) {
    const life = await addLife(t);
    await life.chargeBack(100_00);
    const verdict = { payment: life.id, reference: "CB-1", input: { status: "won" } };
    return {
      ...confirmed(life, (actor) => decideChargeback(t.desk, { actor, ...verdict })),
      happened: isRefundable(t, 100_00),
    };
  },
  async "Declare a likely duplicate a separate sale"(t) {
    const life = await addDuplicate(t);
    return {
      ...confirmed(life, (actor) => answer(life, { actor, answer: "separate" })),
      happened: isFreeOfHolds(life),
    };
  },
  async "End a likely duplicate's hold by correcting its order number"(t) {
    const life = await addDuplicate(t);
    return {
      attempt: (actor) => life.correct({ orderId: "ORDER-2" }, actor),
      second: (actor) => life.answer("separate").then(() => life.confirm(actor)),
      happened: isFreeOfHolds(life),
    };
  },
  async "Join a payment to the provider's sale, and so give it that sale's amount"(t) {
    await addLife(t, "O-1");
    const sale = await enterSale(t, "new", { amount: 900_00n });
    return {
      attempt: (actor) => answer(sale, { actor, answer: "same_sale" }),
      happened: isRefundable(t, 900_00),
    };
  },
  async "Separate a payment from the provider's sale, and have both refunded"(t) {
    // Without an order id, nothing else would take the two for one sale.
    const { id: payment } = await t.addPayment({ providerReference: "S-1" });
    await enterSale(t, "joined", { orderId: null });
    const sale = async (): Promise<PaymentLife> => lifeOf(t, (await paymentNamed(t, "S-1")).id);
    async function separate(actor: UserActor): Promise<void> {
      await separatePayment(t.desk, { actor, payment, input: { reason: evidence } });
      for (const key of [payment, "S-1"]) await t.request({ payment: key, amount: 100_00 });
      const life = await sale();
      if ((await life.openCases()).length === 0) return;
      await answer(life, { actor, answer: "separate" });
      await life.confirm(actor);
    }
    return {
      attempt: separate,
      second: async (actor) => (await sale()).confirm(actor),
      happened: async () => (await t.desk.db.read.sandboxEntry.count()) > 1,
    };
  },
  async "Dismiss a refund that a statement shows, and leave its amount refundable"(t) {
    const life = await addLife(t);
    const { id: fileId } = await processFile(t, "reference,amount,currency\nPAY-1,70,TRY", statementOf(t));
    const dismissal = { fileId, position: 0, action: "dismiss", note: evidence } as const;
    return {
      ...confirmed(life, (actor) => resolveDifference(t.desk, { actor, ...dismissal })),
      async happened() {
        const dismissed = await t.desk.db.read.auditEvent.count({
          where: { type: "file.difference_dismissed" },
        });
        const { hold, refundable } = await life.read();
        return dismissed > 0 && hold === null && refundable === 100_00;
      },
    };
  },
  async "Close the case of a refund that was paid twice"(t) {
    const life = await addLife(t);
    const { id: refundId } = await t.request({ payment: life.id, amount: 30_00 });
    const call = await beginCall(t.desk, { refundId, paymentId: life.id, worker: "elsewhere 1" });
    if (call === "busy" || call?.kind !== "send") throw new Error("The refund was not sent");
    const about = { refundId, attemptId: call.attempt.id };
    await recordAnswer(t.desk, { ...about, kind: "send", answer: { outcome: "declined" } });
    await life.refund(30_00);
    await recordAnswer(t.desk, { ...about, kind: "callback", answer: { outcome: "succeeded" } });
    await acceptDispute(t.desk, { actor: t.users.finance, refundId, amount: 30_00, evidence });
    return {
      ...confirmed(life, (actor) => answer(life, { actor, answer: "written_off" })),
      happened: async () => (await life.openCases()).length === 0,
    };
  },
  async "Send a refund although the provider shows another sale"(t) {
    const { life, happened } = await heldBySale(t, "differs");
    return { ...confirmed(life, (actor) => answer(life, { actor, answer: "overruled" })), happened };
  },
  async "Release a refund whose sale the provider would not show"(t) {
    const { life, happened } = await heldBySale(t, "unread");
    return { attempt: (actor) => answer(life, { actor, answer: "released" }), happened };
  },
  async "Say that a refund in a file is one of ours, which ends its hold"(t) {
    const life = await addLife(t);
    const { id: refundId } = await t.request({ actor: t.users.support, payment: life.id, amount: 40_00 });
    await life.report(40_00);
    return {
      ...confirmed(life, (actor) => answer(life, { actor, answer: "same_refund", refundId })),
      happened: isFreeOfHolds(life),
    };
  },
};
