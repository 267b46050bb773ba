import { apiRoute, jsonResponse } from "@/lib/api/api-route";
import { showRefunds } from "@/lib/api/show-refunds";
import { findRefund } from "@/lib/refunds/refund-record";

export const GET = apiRoute<{ refund: string }>(async ({ desk, actor, params }) => {
  const [shown] = await showRefunds(desk, [await findRefund(desk.db.read, actor, params.refund)]);
  return jsonResponse(shown);
});
