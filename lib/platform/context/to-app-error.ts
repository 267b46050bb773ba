import { isAppError, AppError } from "@/lib/base/errors/app-error";
import { isUnavailable } from "@/lib/db/is-unavailable";
import type { Desk } from "./desk";

/** What a caller is told of any error. An exception's own text goes to the log alone. */
export function toAppError({ log }: Desk, error: unknown, requestId?: string): AppError {
  if (isAppError(error)) return error;
  log.error({ err: error, requestId }, "A request failed");
  return isUnavailable(error)
    ? new AppError(
        "service_unavailable",
        "The database is full or out of reach. Repeat the same request later.",
      )
    : new AppError("internal_error", "Something went wrong on our side. Repeat the same request later.");
}
