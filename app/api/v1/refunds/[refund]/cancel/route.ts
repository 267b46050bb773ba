import { apiRoute, jsonResponse } from "@/lib/api/api-route";
import { refundJson } from "@/lib/refunds/refund-json";
import { withdrawRefund } from "@/lib/refunds/withdraw-refund";

export const POST = apiRoute<{ refund: string }>(async ({ desk, actor, params }) =>
  jsonResponse(refundJson(await withdrawRefund(desk, { actor, refundId: params.refund }))),
);
