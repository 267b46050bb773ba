import { validate as isUuid } from "uuid";
import { z } from "zod";
import { AppError } from "@/lib/base/errors/app-error";
import { HTTP_STATUS_OF_ERROR } from "@/lib/base/errors/codes";
import { findPayment } from "@/lib/core/payments/find-payment";
import { findRefund } from "@/lib/core/refunds/refund-record";
import { findByKeyAndSecret } from "@/lib/features/partner-requests/key-and-secret";
import { partnerRoute, type Protocol } from "@/lib/features/partner-requests/partner-route";
import {
  requireAmount,
  readWireBody,
  wholePaymentUnless,
  wireResponse,
} from "@/lib/providers/shared/serve-http";
import { refundAtOnce, submitRefund } from "@/lib/providers/shared/serve-refund";
import { payporterPaymentJson, payporterRefundJson } from "./serve-json";
import { PAYPORTER_HEADERS, payporterRefundRequestSchema } from "./wire";

export const PAYPORTER: Protocol = {
  name: "payporter",
  async authenticate(incoming) {
    const { headers } = incoming.request;
    const credential = await findByKeyAndSecret(incoming, {
      apiKey: headers.get(PAYPORTER_HEADERS.apiKey) ?? "",
      secret: headers.get(PAYPORTER_HEADERS.secret) ?? "",
    });
    if (!credential) throw new AppError("unauthenticated", "Send a valid X-API-KEY and its X-API-SECRET.");
    return credential;
  },
  refuse: ({ code, message }, { requestId }) =>
    wireResponse({ message, code, requestId }, HTTP_STATUS_OF_ERROR[code]),
};

export const createPayporterRefund = partnerRoute<{ payment: string }>(PAYPORTER, async (call) => {
  const { payment } = call.params;
  const { amount, currency } = readWireBody(call.body, payporterRefundRequestSchema);
  const { refund } = await submitRefund(call, {
    protocol: "payporter",
    input: { payment, amount: requireAmount("amount", amount, currency), currency },
    terms: { minApprovals: 1 },
    data: { paymentKey: payment },
  });
  return wireResponse(payporterRefundJson(refund));
});

export const cancelPayporterPayment = partnerRoute<{ payment: string }>(PAYPORTER, async (call) => {
  const { payment } = call.params;
  const unknownFields = call.body.length > 0 ? readWireBody(call.body, z.object({})).unknownFields : [];
  const { refund } = await refundAtOnce(call, {
    protocol: "payporter",
    input: { payment, ...wholePaymentUnless(unknownFields) },
    terms: { voidOnly: true },
    data: { paymentKey: payment },
  });
  return wireResponse(payporterRefundJson(refund));
});

/** To PayPorter a refund is a payment too, with an id of its own. */
export const getPayporterPayment = partnerRoute<{ payment: string }>(PAYPORTER, async (call) => {
  const { desk, actor, params, trace } = call;
  const { read } = desk.db;
  const id = params.payment;
  if (isUuid(id) && (await read.refund.count({ where: { id, partnerId: actor.id } })) > 0) {
    const refund = await findRefund(read, actor, id);
    trace.refund = refund;
    return wireResponse(payporterRefundJson(refund));
  }
  return wireResponse(payporterPaymentJson(await findPayment(read, actor, id), id));
});
