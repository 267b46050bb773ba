import { jsonResponse } from "@/lib/entry/api/api-route";
import { openApiDocument } from "@/lib/entry/api/openapi/build-document";
import { currentDesk } from "@/lib/platform/context/current-desk";

export const dynamic = "force-dynamic";

export function GET(): Response {
  return jsonResponse(openApiDocument(currentDesk()));
}
