import type { AccessAuditEvents } from "./events/access";
import type { AccountAuditEvents } from "./events/accounts";
import type { AttachmentAuditEvents } from "./events/attachments";
import type { AttentionAuditEvents } from "./events/attention";
import type { FileAuditEvents } from "./events/files";
import type { InstallationAuditEvents } from "./events/installation";
import type { MonthEndAuditEvents } from "./events/month-end";
import type { PartnerAuditEvents } from "./events/partners";
import type { PaymentAuditEvents } from "./events/payments";
import type { PayoutRunAuditEvents } from "./events/payout-runs";
import type { PersonalDataAuditEvents } from "./events/personal-data";
import type { RefundAuditEvents } from "./events/refunds";
import type { SetupAuditEvents } from "./events/setup";

/** The data of each type of audit event. Stored events outlive releases: add fields, never change one. */
export type AuditEvents = AccessAuditEvents &
  AccountAuditEvents &
  AttachmentAuditEvents &
  AttentionAuditEvents &
  FileAuditEvents &
  InstallationAuditEvents &
  MonthEndAuditEvents &
  PartnerAuditEvents &
  PaymentAuditEvents &
  PayoutRunAuditEvents &
  PersonalDataAuditEvents &
  RefundAuditEvents &
  SetupAuditEvents;

export type AuditType = keyof AuditEvents;
