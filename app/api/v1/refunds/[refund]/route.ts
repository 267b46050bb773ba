import { apiRoute, jsonResponse } from "@/lib/api/api-route";
import { refundJson } from "@/lib/refunds/refund-json";
import { findRefund } from "@/lib/refunds/refund-record";

export const GET = apiRoute<{ refund: string }>(async ({ desk, actor, params }) =>
  jsonResponse(refundJson(await findRefund(desk.db.read, actor, params.refund))),
);
