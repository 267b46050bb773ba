/** What SQLite, PostgreSQL and their drivers say when the database is full, locked, gone or out of reach. */
const SIGNS =
  /SQLITE_(BUSY|FULL|IOERR|CANTOPEN|READONLY)|disk is full|disk I\/O error|database is locked|ECONN|EPIPE|ETIMEDOUT|ENOTFOUND|EAI_AGAIN|\bP(100[128]|1017|2024|2037)\b|\b(08\d{3}|53\d{3}|57P0[123]|55P03)\b|Connection terminated|not queryable|timeout exceeded when trying to connect|database system is/;

/** Whether an error means "try again later" and not a fault in the program. */
export function isUnavailable(error: unknown): boolean {
  if (!(error instanceof Error)) return false;
  const { code, meta } = error as {
    code?: unknown;
    meta?: { driverAdapterError?: { cause?: { originalCode?: unknown } } };
  };
  const text = [code, meta?.driverAdapterError?.cause?.originalCode, error.message].map(String).join(" ");
  return SIGNS.test(text) || isUnavailable(error.cause);
}
