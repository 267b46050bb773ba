import type { AuditType } from "./audit-event";

/** The groups by which people filter the audit log. Every type is in exactly one. */
export const TYPES_OF_KIND = {
  requests: ["refund.requested", "refund.withdrawn", "refund.noted"],
  decisions: ["refund.approved", "refund.rejected"],
  results: [
    "refund.sent",
    "refund.deferred",
    "refund.lost",
    "refund.succeeded",
    "refund.failed",
    "refund.split",
    "refund.disputed",
  ],
  corrections: [
    "refund.corrected",
    "refund.hastened",
    "refund.found_paid",
    "refund.recorded",
    "sending.resumed",
    "refund.proposed",
    "refund.proposal_confirmed",
    "refund.proposal_declined",
  ],
  payments: ["payment.recorded", "payment.settled"],
  signIns: ["user.signed_in", "user.recovery_code_used"],
  users: [
    "user.created",
    "user.role_changed",
    "user.deactivated",
    "user.reactivated",
    "user.link_issued",
    "user.password_set",
    "user.two_step_enabled",
    "user.two_step_disabled",
    "user.recovery_codes_renewed",
    "access.two_step_required",
  ],
  rules: ["rule.created", "rule.changed", "rule.moved", "rule.removed"],
  partners: [
    "partner.created",
    "partner.renamed",
    "partner.accounts_changed",
    "credential.created",
    "credential.rotated",
    "credential.revoked",
    "endpoint.created",
    "endpoint.changed",
    "endpoint.disabled",
    "endpoint.enabled",
    "endpoint.removed",
    "endpoint.secret_rotated",
    "webhook.tested",
    "webhook.resent",
  ],
  accounts: ["account.created", "account.updated", "account.paused", "account.resumed"],
  settings: [
    "reason.created",
    "reason.renamed",
    "reason.moved",
    "reason.archived",
    "reason.restored",
    "business.time_zone_changed",
    "business.due_days_changed",
  ],
} satisfies Record<string, AuditType[]>;

export type AuditKind = keyof typeof TYPES_OF_KIND;

export const AUDIT_KINDS = Object.keys(TYPES_OF_KIND) as AuditKind[];
