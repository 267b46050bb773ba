import { parseAsString, parseAsStringLiteral } from "nuqs/server";
import { parseAsDate } from "@/components/filters/filter-params";
import { AUDIT_KINDS } from "@/lib/features/audit-log/audit-kinds";

export const auditFilters = {
  q: parseAsString.withDefault(""),
  actorId: parseAsString,
  kind: parseAsStringLiteral(AUDIT_KINDS),
  from: parseAsDate,
  to: parseAsDate,
  cursor: parseAsString,
};
