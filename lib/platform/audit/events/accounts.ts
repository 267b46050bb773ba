import type { ConnectorName } from "@/lib/db/models";

interface AccountFacts {
  accountId: string;
  name: string;
}

export interface AccountAuditEvents {
  "account.created": AccountFacts & { connector: ConnectorName; test: boolean; address: string | null };
  "account.test_proposed": AccountFacts & { address: string | null };
  "account.marked_test": AccountFacts & { address: string | null };
  /** `changes` holds plain values. A secret is only named, in `changedSecrets`. */
  "account.updated": AccountFacts & {
    changes: { field: string; from: string | null; to: string | null }[];
    changedSecrets: string[];
  };
  /** `reference` is the provider's, of a sale that we lack. */
  "account.notice_closed": AccountFacts & { reference: string | null; evidence: string };
  /** Also when its days or its partner change. `partner` is named only where there was a choice. */
  "account.sync_on": AccountFacts & { days: number; partnerId: string; partner: string | null };
  "account.sync_off": AccountFacts;
  /** `sought` is what a person asked the provider of every account for. */
  "payment.looked_up": { sought: string };
  "account.paused": AccountFacts;
  "account.resumed": AccountFacts;
}
