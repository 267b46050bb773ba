import { parseAsString, parseAsStringLiteral } from "nuqs/server";
import { AUDIT_KINDS } from "@/lib/audit/audit-kinds";

export const auditFilters = {
  q: parseAsString.withDefault(""),
  actorId: parseAsString,
  kind: parseAsStringLiteral(AUDIT_KINDS),
  from: parseAsString,
  to: parseAsString,
  cursor: parseAsString,
};
