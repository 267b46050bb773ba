import { parseInput, AppError } from "@/lib/base/errors/app-error";
import { HTTP_STATUS_OF_ERROR } from "@/lib/base/errors/codes";
import { findByOrder } from "@/lib/core/payments/find-by-order";
import { findPayment } from "@/lib/core/payments/find-payment";
import { findRefund } from "@/lib/core/refunds/refund-record";
import { OPEN_STATUSES } from "@/lib/core/refunds/refund-states";
import { authenticateBearer } from "@/lib/features/partner-requests/bearer";
import { type PartnerCall, partnerRoute, type Protocol } from "@/lib/features/partner-requests/partner-route";
import { listPayments, paymentFilterSchema } from "@/lib/features/payment-views/list-payments";
import { readPayment, readPayments } from "@/lib/features/payment-views/read-payment";
import {
  everythingUnless,
  queryFieldsOf,
  readWireBody,
  wireResponse,
} from "@/lib/providers/shared/serve-http";
import { submitRefund } from "@/lib/providers/shared/serve-refund";
import { paytalyaPaymentJson, paytalyaRefundJson } from "./serve-json";
import { paytalyaRefundRequestSchema } from "./wire";

/** Paytalya's four refund codes are also ours, so our codes serve for all. */
export const PAYTALYA: Protocol = {
  name: "paytalya",
  authenticate: authenticateBearer,
  refuse: ({ code, message }, { requestId }) =>
    wireResponse({ error: { code, message, traceId: `trc_${requestId}` } }, HTTP_STATUS_OF_ERROR[code]),
};

export const createPaytalyaRefund = partnerRoute<{ payment: string }>(PAYTALYA, async (call) => {
  const { amount, partnerRefundCode, unknownFields } = readWireBody(call.body, paytalyaRefundRequestSchema);
  const wanted = amount === undefined ? everythingUnless(unknownFields) : { amount: BigInt(amount) };
  const { refund } = await submitRefund(call, {
    protocol: "paytalya",
    input: { payment: call.params.payment, ...wanted },
    keys: [`paytalya:${partnerRefundCode}`],
    terms: { refuseHold: true, refuseWhile: OPEN_STATUSES },
  });
  const { refundId, method, status, amount: paid, errMsg } = paytalyaRefundJson(refund);
  const shortfall = refund.amount < refund.requestedAmount && { amount: paid, errMsg };
  return wireResponse({ refundId, method, status, ...shortfall }, 201);
});

export const getPaytalyaRefund = partnerRoute<{ payment: string; refund: string }>(
  PAYTALYA,
  async ({ desk, actor, params, trace }) => {
    const payment = await findPayment(desk.db.read, actor, params.payment);
    const refund = await findRefund(desk.db.read, actor, params.refund);
    if (refund.paymentId !== payment.id) {
      throw new AppError("refund_not_found", "This payment has no refund with this id.");
    }
    trace.refund = refund;
    return wireResponse(paytalyaRefundJson(refund));
  },
);

export const getPaytalyaPayment = partnerRoute<{ payment: string }>(
  PAYTALYA,
  async ({ desk, actor, params }) =>
    wireResponse(paytalyaPaymentJson(await readPayment(desk, { actor, ...params }), params.payment)),
);

async function listPage({ desk, actor }: PartnerCall, paging: object): Promise<object> {
  const { data, nextCursor } = await listPayments(desk, {
    actor,
    filter: parseInput(paymentFilterSchema, paging),
  });
  return {
    data: (await readPayments(desk, data)).map((payment) => paytalyaPaymentJson(payment)),
    nextCursor,
  };
}

export const findPaytalyaPayments = partnerRoute(PAYTALYA, async (call: PartnerCall) => {
  const { desk, actor } = call;
  const { partnerTxCode, limit, cursor } = queryFieldsOf(call);
  if (partnerTxCode === undefined) return wireResponse(await listPage(call, { limit, cursor }));
  const [{ id }] = await findByOrder(desk.db.read, actor, partnerTxCode);
  return wireResponse(paytalyaPaymentJson(await readPayment(desk, { actor, payment: id })));
});
