import { recordPayment } from "@/lib/core/recording/record-payments";
import { apiRoute, jsonBodyOf, jsonResponse, queryOf } from "@/lib/entry/api/api-route";
import { paymentQuerySchema } from "@/lib/entry/api/list-queries";
import { listPayments, paymentFilterSchema } from "@/lib/features/payment-views/list-payments";
import { paymentJson } from "@/lib/features/payment-views/payment-json";
import { readPayment, readPayments } from "@/lib/features/payment-views/read-payment";

export const POST = apiRoute(async (call) => {
  const { desk, actor } = call;
  const { id, created } = await recordPayment(desk, { actor, partnerId: actor.id, input: jsonBodyOf(call) });
  return jsonResponse(
    paymentJson(desk, await readPayment(desk, { actor, payment: id })),
    created ? 201 : 200,
  );
});

export const GET = apiRoute(async (call) => {
  const { desk, actor } = call;
  const filter = paymentFilterSchema.parse(queryOf(call, paymentQuerySchema));
  const { data, nextCursor } = await listPayments(desk, { actor, filter });
  return jsonResponse({
    data: (await readPayments(desk, data)).map((payment) => paymentJson(desk, payment)),
    nextCursor,
  });
});
