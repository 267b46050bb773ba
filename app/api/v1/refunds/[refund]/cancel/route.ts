import { refundJson } from "@/lib/core/refunds/refund-json";
import { withdrawRefund } from "@/lib/core/refunds/withdraw-refund";
import { apiRoute, jsonResponse } from "@/lib/entry/api/api-route";

export const POST = apiRoute<{ refund: string }>(async ({ desk, actor, params }) =>
  jsonResponse(refundJson(desk, await withdrawRefund(desk, { actor, refundId: params.refund }))),
);
