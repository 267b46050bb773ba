import { jsonResponse } from "@/lib/api/api-route";
import { openApiDocument } from "@/lib/api/openapi/build-document";
import { currentDesk } from "@/lib/desk/current-desk";

export const dynamic = "force-dynamic";

export function GET(): Response {
  return jsonResponse(openApiDocument(currentDesk()));
}
