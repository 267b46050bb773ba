import { invalidField, AppError } from "@/lib/base/errors/app-error";
import { findByOrder } from "@/lib/core/payments/find-by-order";
import { findPayment } from "@/lib/core/payments/find-payment";
import { bearerTokenOf } from "@/lib/features/partner-requests/bearer";
import { findByKeyAndSecret } from "@/lib/features/partner-requests/key-and-secret";
import { type PartnerCall, partnerRoute, type Protocol } from "@/lib/features/partner-requests/partner-route";
import { readPayment } from "@/lib/features/payment-views/read-payment";
import {
  requireAmount,
  everythingUnless,
  queryFieldsOf,
  readWireBody,
  wholePaymentUnless,
  wireResponse,
} from "@/lib/providers/shared/serve-http";
import { refundAtOnce } from "@/lib/providers/shared/serve-refund";
import { envelope, errorResponse, resultJson, transactionJson } from "./serve-json";
import { claimsOf, credentialOfToken, issueToken } from "./serve-token";
import {
  netahsilatCancelRequestSchema,
  netahsilatRefundRequestSchema,
  netahsilatTokenRequestSchema,
} from "./wire";

const BY_TOKEN: Protocol = {
  name: "netahsilat",
  async authenticate({ desk, request, trace }) {
    const token = bearerTokenOf(request) ?? "";
    trace.claimedApiKey = claimsOf(token)?.apiKey;
    const credential = await credentialOfToken(desk, token);
    if (credential) return credential;
    throw new AppError(
      "unauthenticated",
      "Send a current token from /auth/api/token/connect as a Bearer token.",
    );
  },
  refuse: errorResponse,
};

const BY_SECRET: Protocol = {
  ...BY_TOKEN,
  secretBodies: true,
  async authenticate(incoming) {
    const { apiKey, secretKey } = readWireBody(incoming.body, netahsilatTokenRequestSchema);
    const credential = await findByKeyAndSecret(incoming, { apiKey, secret: secretKey });
    if (!credential) throw new AppError("unauthenticated", "Send a valid apiKey and its secretKey.");
    return credential;
  },
};

export const createNetahsilatToken = partnerRoute(BY_SECRET, ({ desk, credential }: PartnerCall) => {
  const { token, expiresAt } = issueToken(desk, credential);
  const fields = { token, expiry: expiresAt.toISOString().replace("Z", "0000Z"), type: "Bearer" };
  // Netahsilat's sample does not show whether an envelope wraps the token, so it stands in both places.
  return Promise.resolve(wireResponse({ ...fields, ...envelope(fields) }));
});

type Amounts = Partial<Record<"amount" | "refundAmount", string | null>>;

/** Undefined only when neither field is there. A null alone is more likely a caller's mistake than "everything". */
function givenAmount(fields: Amounts, currency: string): bigint | undefined {
  const named = (["amount", "refundAmount"] as const).filter((name) => fields[name] !== undefined);
  const [first, second = first] = named.flatMap((name) =>
    fields[name] ? requireAmount(name, fields[name], currency) : [],
  );
  if (first !== second) throw invalidField("refundAmount", "Differs from amount. Send only one of the two");
  if (first === undefined && named[0]) throw invalidField(named[0], "Must be a number, or be left out");
  return first;
}

export const createNetahsilatRefund = partnerRoute(BY_TOKEN, async (call: PartnerCall) => {
  const fields = readWireBody(call.body, netahsilatRefundRequestSchema);
  const { id, currency } = await findPayment(call.desk.db.read, call.actor, fields.referenceCode);
  const amount = givenAmount(fields, currency);
  const wanted = amount === undefined ? everythingUnless(fields.unknownFields) : { amount };
  const input = { payment: id, reason: fields.reason, ...wanted };
  return wireResponse(
    envelope(resultJson(await refundAtOnce(call, { protocol: "netahsilat", input, terms: {} }))),
  );
});

export const cancelNetahsilatPayment = partnerRoute(BY_TOKEN, async (call: PartnerCall) => {
  const { referenceCode, reason, unknownFields } = readWireBody(call.body, netahsilatCancelRequestSchema);
  const input = { payment: referenceCode, reason, ...wholePaymentUnless(unknownFields) };
  const result = await refundAtOnce(call, { protocol: "netahsilat", input, terms: { voidOnly: true } });
  return wireResponse(envelope(resultJson(result), ""));
});

export const getNetahsilatTransaction = partnerRoute(BY_TOKEN, async (call: PartnerCall) => {
  const { desk, actor } = call;
  const query = queryFieldsOf(call);
  const orderIds = [query.clientReferenceNumber, query.clientOrderReferenceCode].filter(Boolean);
  const [key, another] = [query.transactionId, query.referenceNumber, ...orderIds].filter(Boolean);
  if (!key || another) {
    const message = "Give exactly one of transactionId, referenceNumber and clientReferenceNumber.";
    throw new AppError(key ? "payment_not_found" : "invalid_request", message);
  }
  const payment = orderIds.length > 0 ? (await findByOrder(desk.db.read, actor, key))[0].id : key;
  return wireResponse(envelope(transactionJson(await readPayment(desk, { actor, payment }))));
});
