import { bearerTokenOf } from "@/lib/api/bearer";
import { problemResponse } from "@/lib/api/problem";
import { currentDesk } from "@/lib/desk/current-desk";
import { refusalOf } from "@/lib/desk/refusal-of";
import { isSameSignature } from "@/lib/providers/wire-values";
import { Refusal } from "@/lib/refusal/refusal";
import { readMetrics } from "@/lib/server/read-metrics";
import { REQUEST_ID_HEADER } from "@/lib/server/request-headers";

export async function GET(request: Request): Promise<Response> {
  const desk = currentDesk();
  const token = desk.settings.METRICS_TOKEN;
  try {
    if (!token || !isSameSignature(bearerTokenOf(request), token)) {
      throw new Refusal(
        "unauthenticated",
        "Send the server's METRICS_TOKEN as `Authorization: Bearer <token>`.",
      );
    }
    const registry = await readMetrics(desk);
    return new Response(await registry.metrics(), { headers: { "content-type": registry.contentType } });
  } catch (error) {
    return problemResponse(refusalOf(desk, error), request.headers.get(REQUEST_ID_HEADER));
  }
}
