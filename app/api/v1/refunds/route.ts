import { invalidField, parseInput } from "@/lib/base/errors/app-error";
import { refundInputSchema } from "@/lib/core/refunds/refund-input";
import { requestAndWait } from "@/lib/core/refunds/request-and-wait";
import { apiRoute, jsonBodyOf, jsonResponse, queryOf } from "@/lib/entry/api/api-route";
import { refundQuerySchema } from "@/lib/entry/api/list-queries";
import { showRefunds } from "@/lib/entry/api/show-refunds";
import { listRefunds, refundFilterSchema } from "@/lib/features/refund-views/list-refunds";
import { idempotencyKeysOf } from "@/lib/platform/http/idempotency-key";

export const POST = apiRoute(async (call) => {
  const { desk, actor, request } = call;
  const keys = idempotencyKeysOf(request);
  if (keys.length === 0)
    throw invalidField("Idempotency-Key", "This header is required, so that a repeat cannot refund twice");
  const input = parseInput(refundInputSchema, jsonBodyOf(call));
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
