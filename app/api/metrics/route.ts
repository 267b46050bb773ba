import { AppError } from "@/lib/base/errors/app-error";
import { readMetrics } from "@/lib/entry/server/read-metrics";
import { bearerTokenOf } from "@/lib/features/partner-requests/bearer";
import { currentDesk } from "@/lib/platform/context/current-desk";
import { toAppError } from "@/lib/platform/context/to-app-error";
import { problemResponse } from "@/lib/platform/http/problem";
import { REQUEST_ID_HEADER } from "@/lib/platform/http/request-headers";
import { isSameSignature } from "@/lib/providers/shared/wire-values";

export async function GET(request: Request): Promise<Response> {
  const desk = currentDesk();
  const token = desk.settings.METRICS_TOKEN;
  try {
    if (!token || !isSameSignature(bearerTokenOf(request), token)) {
      throw new AppError(
        "unauthenticated",
        "Send the server's METRICS_TOKEN as `Authorization: Bearer <token>`.",
      );
    }
    const registry = await readMetrics(desk);
    return new Response(await registry.metrics(), { headers: { "content-type": registry.contentType } });
  } catch (error) {
    return problemResponse(toAppError(desk, error), request.headers.get(REQUEST_ID_HEADER));
  }
}
