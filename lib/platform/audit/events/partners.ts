import type { WebhookFormat } from "@/lib/db/models";

/** `name` is the partner's name at the time. */
interface OfPartner {
  partnerId: string;
  name: string;
}

/** Only the host of the URL: its path or query may hold a token, and everyone on staff reads this log. */
interface OfEndpoint extends OfPartner {
  endpointId: string;
  host: string;
}

export interface PartnerAuditEvents {
  "partner.created": OfPartner & { sandbox: boolean };
  "partner.renamed": OfPartner & { previousName: string };
  /** The names of the default account and of the others that the partner may use. */
  "partner.accounts_changed": OfPartner & { defaultAccount: string; otherAccounts: string[] };
  /** A null language means that they were switched off. */
  "partner.customer_mail_changed": OfPartner & { language: string | null };
  "partner.logo_changed": OfPartner & { removed: boolean };
  "credential.created": OfPartner & { apiKey: string };
  "credential.rotated": OfPartner & { apiKey: string; expiresAt: string };
  "credential.revoked": OfPartner & { apiKey: string };
  "endpoint.created": OfEndpoint & { format: WebhookFormat };
  "endpoint.changed": OfEndpoint & { previousHost: string };
  "endpoint.disabled": OfEndpoint;
  "endpoint.enabled": OfEndpoint;
  "endpoint.removed": OfEndpoint;
  "endpoint.secret_rotated": OfEndpoint;
  "webhook.tested": OfEndpoint;
  "webhook.resent": OfPartner & { count: number };
}
