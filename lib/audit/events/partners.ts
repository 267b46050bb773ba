export interface PartnerAuditEvents {
  "partner.created": { partnerId: string; name: string; sandbox: boolean };
  "credential.created": { partnerId: string; name: string; apiKey: string };
}
