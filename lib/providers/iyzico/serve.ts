import { isAppError, AppError } from "@/lib/base/errors/app-error";
import { findPayment } from "@/lib/core/payments/find-payment";
import type { RefundInput } from "@/lib/core/refunds/refund-input";
import { refundNumber } from "@/lib/core/refunds/refund-number";
import type { Item, Payment, Refund } from "@/lib/db/models";
import type { PartnerCall } from "@/lib/features/partner-requests/partner-route";
import { unseal } from "@/lib/platform/context/secrets";
import { idempotencyKeysOf } from "@/lib/platform/http/idempotency-key";
import { protocolDataOf } from "@/lib/providers/shared/protocol-data";
import {
  requireAmount,
  readWireBody,
  wholePaymentUnless,
  wireResponse,
} from "@/lib/providers/shared/serve-http";
import { type ImmediateRefund, refundAtOnce } from "@/lib/providers/shared/serve-refund";
import { jsonDecimal } from "@/lib/providers/shared/wire-values";
import { type Failure, failureResponse, headOf, iyzicoRoute } from "./serve-envelope";
import { replayKeysOf, requireUnspentKey } from "./serve-replay";
import {
  IYZICO_CODES,
  IYZICO_PATHS,
  type IYZICO_REASONS,
  iyzicoCancelRequestSchema,
  iyzicoItemRefundRequestSchema,
  iyzicoPaymentRefundRequestSchema,
} from "./wire";
import { iyzicoRefundSignature } from "./wire-signatures";

/** The codes of the reasons that an installation starts with, so that its rules apply to iyzico's too. */
const REASONS: Record<(typeof IYZICO_REASONS)[number], string> = {
  BUYER_REQUEST: "customer_request",
  DOUBLE_PAYMENT: "duplicate",
  FRAUD: "fraud",
  OTHER: "other",
};

export function declineOf({ resultCode, resultMessage }: Refund): Failure {
  const cause = [resultCode, resultMessage].filter(Boolean).join(" ");
  const en = `The refund was declined. ${cause}`.trim();
  return { code: IYZICO_CODES.declined, en, tr: `İade reddedildi. ${cause}`.trim() };
}

function failureOf({ refund, verdict, needsDayEnd }: ImmediateRefund): Failure {
  if (verdict === "declined") return declineOf(refund);
  if (verdict === "unfinished") {
    return {
      code: IYZICO_CODES.timeout,
      en: `The bank has not answered in time. Refund ${refundNumber(refund)} may yet be paid: do not repeat it.`,
      tr: `Bankaya gönderilen istek zaman aşımına uğradı. ${refundNumber(refund)} numaralı iade hâlâ gerçekleşebilir; isteği tekrarlamayın.`,
    };
  }
  return {
    code: needsDayEnd ? IYZICO_CODES.requiresDayEnd : IYZICO_CODES.communicationError,
    en: "The refund could not be sent now, and will not be paid. Make a new request later.",
    tr: "İade şu anda bankaya gönderilemedi ve ödenmeyecek. Daha sonra yeni bir istek gönderin.",
  };
}

interface Reversal {
  input: RefundInput;
  /** The ids that the answer gives back. */
  ids: { paymentId: string; paymentTransactionId?: string };
  isCancel?: boolean;
}

async function reverse(call: PartnerCall, { input, ids, isCancel = false }: Reversal): Promise<Response> {
  // Before the refund, so that nothing after its commit can fail.
  const secret = unseal(call.desk.secrets, call.credential.sealedSecret);
  const { conversationId } = headOf(call, "success");
  const result = await refundAtOnce(call, {
    protocol: "iyzico",
    input,
    keys: replayKeysOf(call),
    terms: { voidOnly: isCancel },
    data: { conversationId },
  });
  const { refund, created, verdict } = result;
  // A client whose random key never changes must not be told that a second, equal refund was paid.
  const isAnotherRequest = !created && protocolDataOf(refund, "iyzico").conversationId !== conversationId;
  if (isAnotherRequest && idempotencyKeysOf(call.request).length === 0) {
    call.trace.refund = undefined;
    throw new AppError("idempotency_conflict", "This random key was already used for a different request.");
  }
  if (verdict !== "paid") return failureResponse(call, failureOf(result));

  // If the bank paid only some items, this is less than was asked. "failure" would have the caller pay them twice.
  const price = jsonDecimal(refund.amount, refund.currency);
  const { currency, authCode } = refund;
  const ownReference = refund.bankReference ?? refund.providerRefundId;
  const hostReference = refund.payment.providerReference;
  const answer = { ...headOf(call, "success"), ...ids, price, currency, authCode, hostReference };
  if (isCancel) return wireResponse({ ...answer, cancelHostReference: ownReference });
  const signature = iyzicoRefundSignature(secret, { ...answer, price: price.value });
  return wireResponse({ ...answer, refundHostReference: ownReference, retryable: false, signature });
}

/** A payment without items counts as one item, under its own id and reference. */
async function findItem(
  { desk, actor }: PartnerCall,
  key: string,
): Promise<{ payment: Payment; item?: Item }> {
  const { item: items } = desk.db.read;
  const include = { payment: true };
  const item =
    (await items.findUnique({ where: { id: key, partnerId: actor.id }, include })) ??
    (await items.findUnique({
      where: { partnerId_reference: { partnerId: actor.id, reference: key } },
      include,
    }));
  if (item) return { payment: item.payment, item };
  const atProvider = await items.findMany({ where: { providerReference: key }, include });
  const [first, ...others] = atProvider.filter(
    ({ payment }) => payment.partnerId === actor.id && payment.fetchedAs && !payment.retiredAt,
  );
  // The shop's lines share the id where its whole order was one item at iyzico.
  if (first && others.every(({ paymentId }) => paymentId === first.paymentId))
    return { payment: first.payment, item: others.length === 0 ? first : undefined };
  try {
    const payment = await findPayment(desk.db.read, actor, key);
    if (payment.itemCount === 0) return { payment };
  } catch (error) {
    if (!isAppError(error)) throw error;
  }
  throw new AppError("item_not_found", "No item has this paymentTransactionId.");
}

export const refundIyzicoItem = iyzicoRoute(IYZICO_PATHS.refundItem, async (call) => {
  const fields = readWireBody(call.body, iyzicoItemRefundRequestSchema);
  const { paymentTransactionId, currency, reason, description: note } = fields;
  const { payment, item } = await findItem(call, paymentTransactionId);
  const amount = requireAmount("price", fields.price, currency ?? payment.currency);
  const wanted = item ? { items: [{ reference: item.id, amount }] } : { amount };
  return reverse(call, {
    input: { payment: payment.id, currency, reason: reason && REASONS[reason], note, ...wanted },
    ids: { paymentId: payment.reference, paymentTransactionId },
  });
});

export const refundIyzicoPayment = iyzicoRoute(IYZICO_PATHS.refundPayment, async (call) => {
  const { paymentId, price, currency } = readWireBody(call.body, iyzicoPaymentRefundRequestSchema);
  const payment = await findPayment(call.desk.db.read, call.actor, paymentId);
  const amount = requireAmount("price", price, currency ?? payment.currency);
  return reverse(call, { input: { payment: payment.id, currency, amount }, ids: { paymentId } });
});

export const cancelIyzicoPayment = iyzicoRoute(IYZICO_PATHS.cancel, async (call) => {
  await requireUnspentKey(call);
  const {
    paymentId,
    reason,
    description: note,
    unknownFields,
  } = readWireBody(call.body, iyzicoCancelRequestSchema);
  const input = {
    payment: paymentId,
    reason: reason && REASONS[reason],
    note,
    ...wholePaymentUnless(unknownFields),
  };
  return reverse(call, { input, ids: { paymentId }, isCancel: true });
});
