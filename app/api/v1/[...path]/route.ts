import { AppError } from "@/lib/base/errors/app-error";
import { problemResponse } from "@/lib/platform/http/problem";
import { REQUEST_ID_HEADER } from "@/lib/platform/http/request-headers";

function noSuchRoute(request: Request): Response {
  const refusal = new AppError(
    "not_found",
    "The API has no such route. /api/v1/openapi.json lists those that it has.",
  );
  return problemResponse(refusal, request.headers.get(REQUEST_ID_HEADER));
}

export {
  noSuchRoute as DELETE,
  noSuchRoute as GET,
  noSuchRoute as PATCH,
  noSuchRoute as POST,
  noSuchRoute as PUT,
};
