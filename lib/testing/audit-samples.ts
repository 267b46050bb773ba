import type { AuditEvents } from "@/lib/audit/audit-event";

const refund = { number: "R-10001", amount: 30_00, currency: "TRY", status: "succeeded" } as const;
const verdict = { ...refund, code: "05", message: "Do not honour" };
const user = { userId: "user", name: "Sample Support" };
const account = { accountId: "account", name: "Sample Bank" };
const partner = { partnerId: "partner", name: "Sample Shop" };
const endpoint = { ...partner, endpointId: "endpoint", host: "example.com" };
const file = { fileId: "file", fileName: "june.csv" };
const counts = { added: 3, known: 0, failed: 1 };
const reason = { code: "late", labelEn: "Came late", labelTr: "Geç geldi" };
const rule = {
  ...{ source: null, partnerId: null, partnerName: null, reason: null, reasonLabels: null },
  ...{ currency: "TRY", minTotal: 50_000_00, maxTotal: null, approvals: 2 },
};
const MOMENT = "2026-06-15T21:00:00.000Z";

/** One event of every type. A new type fails the type check here, and then the test that wants its sentence. */
export const AUDIT_SAMPLES: AuditEvents = {
  "payment.recorded": { reference: "PAY-1", amount: 100_00, currency: "TRY" },
  "payment.settled": { reference: "PAY-1", status: "captured" },
  "refund.requested": { ...refund, source: "api", required: 2 },
  "refund.approved": { ...refund, given: 1, required: 2 },
  "refund.rejected": { ...refund, comment: "Not returned" },
  "refund.withdrawn": refund,
  "refund.sent": { ...refund, method: "credit" },
  "refund.deferred": { ...verdict, waitingFor: "day_end", until: MOMENT },
  "refund.lost": verdict,
  "refund.succeeded": { ...refund, code: null, message: null, method: "void", bankReference: "B-1" },
  "refund.failed": verdict,
  "refund.corrected": { ...verdict, evidence: "Statement line 4" },
  "refund.split": { ...refund, parentNumber: "R-10000" },
  "refund.disputed": verdict,
  "refund.noted": { ...refund, text: "Customer called" },
  "refund.hastened": { ...refund, call: "look_up" },
  "refund.proposed": { ...refund, kind: "correction", evidence: "Statement line 4" },
  "refund.proposal_confirmed": { ...refund, kind: "not_paid", proposedBy: "Sample Admin" },
  "refund.proposal_declined": { ...refund, kind: "dismissal", proposedBy: "Sample Admin", comment: null },
  "refund.found_paid": { ...refund, evidence: "Statement line 4", paidAmount: 30_00, overpaid: 5_00 },
  "refund.recorded": { ...refund, evidence: "Provider's panel", bankReference: null },
  "sending.resumed": { restoredAt: MOMENT, openRefunds: 2 },
  "user.created": { ...user, role: "support" },
  "user.role_changed": { ...user, from: "support", to: "finance" },
  "user.deactivated": user,
  "user.reactivated": user,
  "user.link_issued": { ...user, purpose: "invitation" },
  "user.password_set": user,
  "user.signed_in": { ...user, method: "oidc" },
  "user.two_step_enabled": user,
  "user.two_step_disabled": user,
  "user.recovery_code_used": { ...user, remaining: 9 },
  "user.recovery_codes_renewed": user,
  "access.two_step_required": { required: true },
  "account.created": { ...account, connector: "manual" },
  "account.updated": {
    ...account,
    changes: [{ field: "sameDayPartial", from: "false", to: "true" }],
    changedSecrets: ["apiKey"],
  },
  "account.paused": account,
  "account.resumed": account,
  "partner.created": { ...partner, sandbox: false },
  "partner.renamed": { ...partner, previousName: "Sample Store" },
  "partner.accounts_changed": { ...partner, defaultAccount: "Sample Bank", otherAccounts: ["Sample Till"] },
  "credential.created": { ...partner, apiKey: "key" },
  "credential.rotated": { ...partner, apiKey: "key", expiresAt: MOMENT },
  "credential.revoked": { ...partner, apiKey: "key" },
  "endpoint.created": { ...endpoint, format: "standard" },
  "endpoint.changed": { ...endpoint, previousHost: "old.example.com" },
  "endpoint.disabled": endpoint,
  "endpoint.enabled": endpoint,
  "endpoint.removed": endpoint,
  "endpoint.secret_rotated": endpoint,
  "webhook.tested": endpoint,
  "webhook.resent": { ...partner, count: 2 },
  "file.confirmed": { ...file, kind: "refunds", rows: 4 },
  "file.imported": { ...file, ...counts, partnerName: "Sample Shop" },
  "file.requested": { ...file, ...counts },
  "file.stopped": { ...file, added: 1, left: 3 },
  "file.reconciled": {
    ...file,
    accountName: "Sample Bank",
    from: "2026-06-01",
    to: "2026-06-30",
    matched: 9,
    differences: 1,
  },
  "file.difference_dismissed": { ...file, reference: "B-1", note: "A test by the bank" },
  "file.exported": { list: "refunds", format: "xlsx", filter: "status=failed" },
  "installation.restored": {},
  "installation.moved": {},
  "rule.created": { place: 1, rule },
  "rule.changed": { place: 1, rule, before: { ...rule, approvals: 1 } },
  "rule.moved": { place: 1, from: 2, rule },
  "rule.removed": { place: 1, rule },
  "reason.created": reason,
  "reason.renamed": { ...reason, before: { labelEn: "Late", labelTr: "Geç" } },
  "reason.moved": { ...reason, place: 1 },
  "reason.archived": reason,
  "reason.restored": reason,
  "business.time_zone_changed": { from: "Europe/Istanbul", to: "Europe/Berlin" },
  "business.due_days_changed": { from: 14, to: 10 },
};
