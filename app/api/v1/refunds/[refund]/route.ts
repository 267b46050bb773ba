import { findRefund } from "@/lib/core/refunds/refund-record";
import { apiRoute, jsonResponse } from "@/lib/entry/api/api-route";
import { showRefunds } from "@/lib/entry/api/show-refunds";

export const GET = apiRoute<{ refund: string }>(async ({ desk, actor, params }) => {
  const [shown] = await showRefunds(desk, [await findRefund(desk.db.read, actor, params.refund)]);
  return jsonResponse(shown);
});
