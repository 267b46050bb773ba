import type { ConnectorName } from "@/lib/db/models";

export interface AccountAuditEvents {
  "account.created": { accountId: string; name: string; connector: ConnectorName };
}
