import { apiRoute, jsonBodyOf, jsonResponse, queryOf } from "@/lib/api/api-route";
import { idempotencyKeysOf } from "@/lib/api/idempotency-key";
import { refundQuerySchema } from "@/lib/api/list-queries";
import { showRefunds } from "@/lib/api/show-refunds";
import { listRefunds, refundFilterSchema } from "@/lib/refunds/list-refunds";
import { refundInputSchema } from "@/lib/refunds/refund-input";
import { requestAndWait } from "@/lib/refunds/request-and-wait";
import { invalidField, parseOrRefuse } from "@/lib/refusal/refusal";

export const POST = apiRoute(async (call) => {
  const { desk, actor, request } = call;
  const keys = idempotencyKeysOf(request);
  if (keys.length === 0)
    throw invalidField("Idempotency-Key", "This header is required, so that a repeat cannot refund twice");
  const input = parseOrRefuse(refundInputSchema, jsonBodyOf(call));
  const { refund, created } = await requestAndWait(desk, { actor, input, keys });
  call.trace.refund = refund;
  const [shown] = await showRefunds(desk, [refund]);
  return jsonResponse(shown, created ? 201 : 200);
});

export const GET = apiRoute(async (call) => {
  const filter = refundFilterSchema.parse(queryOf(call, refundQuerySchema));
  const { data, nextCursor } = await listRefunds(call.desk, { actor: call.actor, filter });
  return jsonResponse({ data: await showRefunds(call.desk, data), nextCursor });
});
