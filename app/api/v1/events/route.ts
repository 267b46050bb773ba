import { apiRoute, jsonResponse, queryOf } from "@/lib/entry/api/api-route";
import { eventsJson } from "@/lib/features/webhooks/event-json";
import { eventQuerySchema, listEvents } from "@/lib/features/webhooks/list-events";

export const GET = apiRoute(async (call) => {
  const query = queryOf(call, eventQuerySchema);
  const { data, nextCursor } = await listEvents(call.desk, { actor: call.actor, ...query });
  return jsonResponse({ data: eventsJson(call.desk, data), nextCursor });
});
