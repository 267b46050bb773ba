CREATE EXTENSION IF NOT EXISTS pg_trgm;

CREATE TYPE "ProposalKind" AS ENUM ('not_paid', 'correction', 'dismissal');
CREATE TYPE "ProposalOutcome" AS ENUM ('confirmed', 'declined', 'void');
CREATE TYPE "FileKind" AS ENUM ('payments', 'refunds', 'statement');
CREATE TYPE "FileStatus" AS ENUM ('uploading', 'reading', 'columns', 'checking', 'preview', 'running', 'done', 'stopped', 'failed', 'discarded');
CREATE TYPE "RowOutcome" AS ENUM ('ready', 'done', 'known', 'failed', 'skipped', 'matched', 'amount_differs', 'only_provider', 'only_ours');
CREATE TYPE "ConnectorName" AS ENUM ('sandbox', 'manual', 'paytalya', 'payporter', 'iyzico', 'paynet', 'netahsilat');
CREATE TYPE "PaymentStatus" AS ENUM ('pending', 'failed', 'captured', 'partially_refunded', 'refunded', 'voided');
CREATE TYPE "RefundStatus" AS ENUM ('awaiting_approval', 'scheduled', 'processing', 'unknown', 'succeeded', 'failed', 'rejected', 'cancelled');
CREATE TYPE "RefundMethod" AS ENUM ('void', 'credit');
CREATE TYPE "RefundSource" AS ENUM ('dashboard', 'bulk', 'api', 'outside');
CREATE TYPE "WaitReason" AS ENUM ('turn', 'day_end', 'earlier_refund', 'retry');
CREATE TYPE "Attention" AS ENUM ('unknown', 'mismatch', 'not_sent', 'manual');
CREATE TYPE "Decision" AS ENUM ('approved', 'rejected');
CREATE TYPE "AttemptKind" AS ENUM ('send', 'look_up', 'callback');
CREATE TYPE "AttemptOutcome" AS ENUM ('succeeded', 'pending', 'declined', 'not_sent', 'unknown', 'mismatch');
CREATE TYPE "Measure" AS ENUM ('paid', 'refunded', 'approved');
CREATE TYPE "RequestOutcome" AS ENUM ('accepted', 'refused', 'unauthenticated', 'rate_limited', 'error');
CREATE TYPE "InstallationKind" AS ENUM ('real', 'demo');
CREATE TYPE "ActorType" AS ENUM ('user', 'partner', 'system');
CREATE TYPE "Role" AS ENUM ('viewer', 'support', 'finance', 'admin');
CREATE TYPE "LinkPurpose" AS ENUM ('first_admin', 'invitation', 'password_reset');
CREATE TYPE "WebhookFormat" AS ENUM ('standard', 'paytalya', 'payporter', 'paynet');
CREATE TYPE "DeliveryStatus" AS ENUM ('pending', 'delivered', 'failed', 'skipped');
CREATE TYPE "DeliveryOutcome" AS ENUM ('accepted', 'refused', 'redirected', 'timed_out', 'blocked', 'unreachable');

CREATE TABLE "Installation" (
  "id" INTEGER NOT NULL PRIMARY KEY,
  "kind" "InstallationKind" NOT NULL,
  "timeZone" TEXT NOT NULL DEFAULT 'Europe/Istanbul',
  "refundDueDays" INTEGER NOT NULL DEFAULT 14,
  "twoStepRequired" BOOLEAN NOT NULL DEFAULT false,
  "restoredAt" TIMESTAMP(3),
  "keyCheck" TEXT,
  "createdAt" TIMESTAMP(3) NOT NULL,
  CONSTRAINT "Installation_one_row" CHECK ("id" = 1)
);

CREATE TABLE "User" (
  "id" TEXT NOT NULL PRIMARY KEY,
  "email" TEXT NOT NULL,
  "name" TEXT NOT NULL,
  "role" "Role" NOT NULL,
  "passwordHash" TEXT,
  "oidcIdentity" TEXT,
  "lastSignInAt" TIMESTAMP(3),
  "deactivatedAt" TIMESTAMP(3),
  "createdAt" TIMESTAMP(3) NOT NULL
);
CREATE UNIQUE INDEX "User_email_key" ON "User" ("email");

CREATE TABLE "ProviderAccount" (
  "id" TEXT NOT NULL PRIMARY KEY,
  "name" TEXT NOT NULL,
  "connector" "ConnectorName" NOT NULL,
  "sealedSettings" TEXT NOT NULL,
  "timeZone" TEXT NOT NULL DEFAULT 'Europe/Istanbul',
  "dayEndTime" TEXT NOT NULL DEFAULT '00:00',
  "refundWindowDays" INTEGER NOT NULL DEFAULT 365,
  "sameDayPartial" BOOLEAN NOT NULL DEFAULT false,
  "callsPerMinute" INTEGER,
  "nextCallAt" TIMESTAMP(3),
  "pausedAt" TIMESTAMP(3),
  "createdAt" TIMESTAMP(3) NOT NULL
);
CREATE UNIQUE INDEX "ProviderAccount_name_key" ON "ProviderAccount" ("name");

CREATE TABLE "Partner" (
  "id" TEXT NOT NULL PRIMARY KEY,
  "name" TEXT NOT NULL,
  "sandbox" BOOLEAN NOT NULL,
  "defaultAccountId" TEXT NOT NULL,
  "createdAt" TIMESTAMP(3) NOT NULL,
  FOREIGN KEY ("defaultAccountId") REFERENCES "ProviderAccount" ("id")
);
CREATE UNIQUE INDEX "Partner_name_key" ON "Partner" ("name");

CREATE TABLE "Payment" (
  "seq" SERIAL NOT NULL PRIMARY KEY,
  "id" TEXT NOT NULL,
  "partnerId" TEXT NOT NULL,
  "providerAccountId" TEXT NOT NULL,
  "sandbox" BOOLEAN NOT NULL,
  "reference" TEXT NOT NULL,
  "providerReference" TEXT,
  "orderId" TEXT,
  "status" "PaymentStatus" NOT NULL,
  "currency" TEXT NOT NULL,
  "amount" BIGINT NOT NULL,
  "refunded" BIGINT NOT NULL DEFAULT 0,
  "reserved" BIGINT NOT NULL DEFAULT 0,
  "itemCount" INTEGER NOT NULL,
  "paidAt" TIMESTAMP(3) NOT NULL,
  "customerId" TEXT,
  "customerName" TEXT,
  "customerEmail" TEXT,
  "cardMaskedPan" TEXT,
  "cardHolderName" TEXT,
  "cardScheme" TEXT,
  "cardType" TEXT,
  "installmentCount" INTEGER NOT NULL,
  "commission" BIGINT,
  "fingerprint" TEXT NOT NULL,
  "searchText" TEXT NOT NULL,
  "createdAt" TIMESTAMP(3) NOT NULL,
  "updatedAt" TIMESTAMP(3) NOT NULL,
  FOREIGN KEY ("partnerId") REFERENCES "Partner" ("id"),
  FOREIGN KEY ("providerAccountId") REFERENCES "ProviderAccount" ("id"),
  CONSTRAINT "Payment_never_more_than_paid" CHECK ("amount" > 0 AND "refunded" >= 0 AND "reserved" >= 0 AND "refunded" + "reserved" <= "amount"),
  CONSTRAINT "Payment_unpaid_is_not_refunded" CHECK ("status" NOT IN ('pending', 'failed') OR "refunded" + "reserved" = 0)
);
CREATE UNIQUE INDEX "Payment_id_key" ON "Payment" ("id");
CREATE INDEX "Payment_paidAt_seq_idx" ON "Payment" ("paidAt", "seq");
CREATE INDEX "Payment_status_paidAt_seq_idx" ON "Payment" ("status", "paidAt", "seq");
CREATE INDEX "Payment_partnerId_paidAt_seq_idx" ON "Payment" ("partnerId", "paidAt", "seq");
CREATE INDEX "Payment_providerAccountId_paidAt_seq_idx" ON "Payment" ("providerAccountId", "paidAt", "seq");
CREATE INDEX "Payment_currency_paidAt_seq_idx" ON "Payment" ("currency", "paidAt", "seq");
CREATE INDEX "Payment_amount_seq_idx" ON "Payment" ("amount", "seq");
CREATE INDEX "Payment_partnerId_amount_seq_idx" ON "Payment" ("partnerId", "amount", "seq");
CREATE INDEX "Payment_providerAccountId_amount_seq_idx" ON "Payment" ("providerAccountId", "amount", "seq");
CREATE INDEX "Payment_currency_amount_seq_idx" ON "Payment" ("currency", "amount", "seq");
CREATE INDEX "Payment_status_amount_seq_idx" ON "Payment" ("status", "amount", "seq");
CREATE INDEX "Payment_together_idx" ON "Payment" ("currency", "status", "providerAccountId", "partnerId");
CREATE INDEX "Payment_partnerId_orderId_idx" ON "Payment" ("partnerId", "orderId");
CREATE INDEX "Payment_customerId_idx" ON "Payment" ("customerId");
CREATE INDEX "Payment_customerEmail_idx" ON "Payment" ("customerEmail");
CREATE UNIQUE INDEX "Payment_reference_partnerId_key" ON "Payment" ("reference", "partnerId");
CREATE UNIQUE INDEX "Payment_providerAccountId_providerReference_key" ON "Payment" ("providerAccountId", "providerReference");

CREATE TABLE "Refund" (
  "number" SERIAL NOT NULL PRIMARY KEY,
  "id" TEXT NOT NULL,
  "paymentId" TEXT NOT NULL,
  "partnerId" TEXT NOT NULL,
  "providerAccountId" TEXT NOT NULL,
  "sandbox" BOOLEAN NOT NULL,
  "status" "RefundStatus" NOT NULL,
  "version" INTEGER NOT NULL,
  "currency" TEXT NOT NULL,
  "amount" BIGINT NOT NULL,
  "requestedAmount" BIGINT NOT NULL,
  "commission" BIGINT,
  "method" "RefundMethod" NOT NULL,
  "voidOnly" BOOLEAN NOT NULL,
  "reason" TEXT,
  "note" TEXT,
  "source" "RefundSource" NOT NULL,
  "protocol" TEXT,
  "protocolData" TEXT,
  "requestedById" TEXT,
  "parentId" TEXT,
  "batchId" TEXT,
  "rule" TEXT,
  "approvalsRequired" INTEGER NOT NULL,
  "approvalsGiven" INTEGER NOT NULL DEFAULT 0,
  "waitingFor" "WaitReason",
  "nextActionAt" TIMESTAMP(3),
  "attention" "Attention",
  "attemptId" TEXT,
  "sendCount" INTEGER NOT NULL DEFAULT 0,
  "lookUpCount" INTEGER NOT NULL DEFAULT 0,
  "providerRefundId" TEXT,
  "resultCode" TEXT,
  "resultMessage" TEXT,
  "authCode" TEXT,
  "bankReference" TEXT,
  "returnedAt" TIMESTAMP(3),
  "dueAt" TIMESTAMP(3) NOT NULL,
  "createdAt" TIMESTAMP(3) NOT NULL,
  "approvedAt" TIMESTAMP(3),
  "settledAt" TIMESTAMP(3),
  "updatedAt" TIMESTAMP(3) NOT NULL,
  FOREIGN KEY ("paymentId") REFERENCES "Payment" ("id"),
  FOREIGN KEY ("partnerId") REFERENCES "Partner" ("id"),
  FOREIGN KEY ("providerAccountId") REFERENCES "ProviderAccount" ("id"),
  FOREIGN KEY ("requestedById") REFERENCES "User" ("id"),
  CONSTRAINT "Refund_positive_amount" CHECK ("amount" > 0 AND "amount" <= "requestedAmount"),
  CONSTRAINT "Refund_never_unapproved" CHECK ("status" IN ('awaiting_approval', 'rejected', 'cancelled') OR "approvalsGiven" >= "approvalsRequired"),
  CONSTRAINT "Refund_says_what_it_waits_for" CHECK (("status" = 'scheduled') = ("waitingFor" IS NOT NULL))
);
CREATE UNIQUE INDEX "Refund_id_key" ON "Refund" ("id");
CREATE INDEX "Refund_paymentId_number_idx" ON "Refund" ("paymentId", "number");
CREATE INDEX "Refund_partnerId_number_idx" ON "Refund" ("partnerId", "number");
CREATE INDEX "Refund_requestedById_number_idx" ON "Refund" ("requestedById", "number");
CREATE INDEX "Refund_status_number_idx" ON "Refund" ("status", "number");
CREATE INDEX "Refund_providerAccountId_number_idx" ON "Refund" ("providerAccountId", "number");
CREATE INDEX "Refund_source_number_idx" ON "Refund" ("source", "number");
CREATE INDEX "Refund_reason_number_idx" ON "Refund" ("reason", "number");
CREATE INDEX "Refund_currency_number_idx" ON "Refund" ("currency", "number");
CREATE INDEX "Refund_nextActionAt_idx" ON "Refund" ("nextActionAt");
CREATE INDEX "Refund_attention_number_idx" ON "Refund" ("attention", "number");
CREATE INDEX "Refund_amount_number_idx" ON "Refund" ("amount", "number");
CREATE INDEX "Refund_partnerId_amount_number_idx" ON "Refund" ("partnerId", "amount", "number");
CREATE INDEX "Refund_providerAccountId_amount_number_idx" ON "Refund" ("providerAccountId", "amount", "number");
CREATE INDEX "Refund_currency_amount_number_idx" ON "Refund" ("currency", "amount", "number");
CREATE INDEX "Refund_together_idx" ON "Refund" ("currency", "status", "source", "providerAccountId", "partnerId", "reason");
CREATE INDEX "Refund_createdAt_idx" ON "Refund" ("createdAt");
CREATE INDEX "Refund_settledAt_idx" ON "Refund" ("settledAt");
CREATE INDEX "Refund_bankReference_idx" ON "Refund" ("bankReference");
CREATE INDEX "Refund_providerRefundId_idx" ON "Refund" ("providerRefundId");
CREATE INDEX "Refund_parentId_idx" ON "Refund" ("parentId");
CREATE INDEX "Refund_batchId_number_idx" ON "Refund" ("batchId", "number");
CREATE INDEX "Refund_dueAt_number_idx" ON "Refund" ("dueAt", "number");
ALTER TABLE "Refund" ADD FOREIGN KEY ("parentId") REFERENCES "Refund" ("id");

CREATE TABLE "Proposal" (
  "id" TEXT NOT NULL PRIMARY KEY,
  "refundId" TEXT NOT NULL,
  "kind" "ProposalKind" NOT NULL,
  "evidence" TEXT NOT NULL,
  "refundVersion" INTEGER NOT NULL,
  "basis" TEXT NOT NULL,
  "proposedById" TEXT NOT NULL,
  "createdAt" TIMESTAMP(3) NOT NULL,
  "outcome" "ProposalOutcome",
  "closedById" TEXT,
  "closedAt" TIMESTAMP(3),
  FOREIGN KEY ("refundId") REFERENCES "Refund" ("id"),
  FOREIGN KEY ("proposedById") REFERENCES "User" ("id"),
  CONSTRAINT "Proposal_takes_two_people" CHECK ("outcome" IS NULL OR "outcome" <> 'confirmed' OR ("closedById" IS NOT NULL AND "closedById" <> "proposedById"))
);
CREATE INDEX "Proposal_refundId_idx" ON "Proposal" ("refundId");
CREATE INDEX "Proposal_outcome_kind_idx" ON "Proposal" ("outcome", "kind");

CREATE TABLE "FileJob" (
  "id" TEXT NOT NULL PRIMARY KEY,
  "kind" "FileKind" NOT NULL,
  "status" "FileStatus" NOT NULL,
  "version" INTEGER NOT NULL,
  "fileName" TEXT NOT NULL,
  "createdById" TEXT NOT NULL,
  "createdByName" TEXT NOT NULL,
  "partnerId" TEXT,
  "providerAccountId" TEXT,
  "periodFrom" TEXT,
  "periodTo" TEXT,
  "choices" TEXT NOT NULL,
  "layout" TEXT,
  "tally" TEXT NOT NULL,
  "problem" TEXT,
  "leasedUntil" TIMESTAMP(3),
  "purgeAt" TIMESTAMP(3),
  "createdAt" TIMESTAMP(3) NOT NULL
);
CREATE INDEX "FileJob_status_idx" ON "FileJob" ("status");
CREATE INDEX "FileJob_purgeAt_idx" ON "FileJob" ("purgeAt");

CREATE TABLE "FileChunk" (
  "jobId" TEXT NOT NULL,
  "position" INTEGER NOT NULL,
  "sealed" TEXT NOT NULL,
  PRIMARY KEY ("jobId", "position"),
  FOREIGN KEY ("jobId") REFERENCES "FileJob" ("id")
);

CREATE TABLE "FileRow" (
  "jobId" TEXT NOT NULL,
  "position" INTEGER NOT NULL,
  "outcome" "RowOutcome" NOT NULL,
  "data" TEXT NOT NULL,
  PRIMARY KEY ("jobId", "position"),
  FOREIGN KEY ("jobId") REFERENCES "FileJob" ("id")
);
CREATE INDEX "FileRow_jobId_outcome_position_idx" ON "FileRow" ("jobId", "outcome", "position");

CREATE TABLE "StatementColumns" (
  "providerAccountId" TEXT NOT NULL PRIMARY KEY,
  "columns" TEXT NOT NULL
);

CREATE TABLE "Credential" (
  "id" TEXT NOT NULL PRIMARY KEY,
  "partnerId" TEXT NOT NULL,
  "apiKey" TEXT NOT NULL,
  "secretHash" TEXT NOT NULL,
  "sealedSecret" TEXT NOT NULL,
  "createdAt" TIMESTAMP(3) NOT NULL,
  "expiresAt" TIMESTAMP(3),
  "revokedAt" TIMESTAMP(3),
  FOREIGN KEY ("partnerId") REFERENCES "Partner" ("id")
);
CREATE UNIQUE INDEX "Credential_apiKey_key" ON "Credential" ("apiKey");
CREATE UNIQUE INDEX "Credential_secretHash_key" ON "Credential" ("secretHash");
CREATE INDEX "Credential_partnerId_idx" ON "Credential" ("partnerId");

CREATE TABLE "AccountGrant" (
  "partnerId" TEXT NOT NULL,
  "providerAccountId" TEXT NOT NULL,
  PRIMARY KEY ("partnerId", "providerAccountId"),
  FOREIGN KEY ("partnerId") REFERENCES "Partner" ("id"),
  FOREIGN KEY ("providerAccountId") REFERENCES "ProviderAccount" ("id")
);

CREATE TABLE "Item" (
  "id" TEXT NOT NULL PRIMARY KEY,
  "paymentId" TEXT NOT NULL,
  "partnerId" TEXT NOT NULL,
  "position" INTEGER NOT NULL,
  "reference" TEXT NOT NULL,
  "providerReference" TEXT,
  "name" TEXT NOT NULL,
  "quantity" INTEGER NOT NULL,
  "listedAmount" BIGINT NOT NULL,
  "amount" BIGINT NOT NULL,
  "refunded" BIGINT NOT NULL DEFAULT 0,
  "reserved" BIGINT NOT NULL DEFAULT 0,
  "refundedQuantity" INTEGER NOT NULL DEFAULT 0,
  "reservedQuantity" INTEGER NOT NULL DEFAULT 0,
  FOREIGN KEY ("paymentId") REFERENCES "Payment" ("id"),
  CONSTRAINT "Item_never_more_than_paid" CHECK ("refunded" >= 0 AND "reserved" >= 0 AND "refunded" + "reserved" <= "amount"),
  CONSTRAINT "Item_never_more_than_sold" CHECK ("refundedQuantity" >= 0 AND "reservedQuantity" >= 0 AND "refundedQuantity" + "reservedQuantity" <= "quantity")
);
CREATE UNIQUE INDEX "Item_partnerId_reference_key" ON "Item" ("partnerId", "reference");
CREATE UNIQUE INDEX "Item_paymentId_position_key" ON "Item" ("paymentId", "position");

CREATE TABLE "RefundLine" (
  "refundId" TEXT NOT NULL,
  "itemId" TEXT NOT NULL,
  "amount" BIGINT NOT NULL,
  "quantity" INTEGER NOT NULL,
  PRIMARY KEY ("refundId", "itemId"),
  FOREIGN KEY ("refundId") REFERENCES "Refund" ("id"),
  FOREIGN KEY ("itemId") REFERENCES "Item" ("id"),
  CONSTRAINT "RefundLine_positive_amount" CHECK ("amount" > 0 AND "quantity" >= 0)
);

CREATE TABLE "RefundKey" (
  "partnerId" TEXT NOT NULL,
  "key" TEXT NOT NULL,
  "fingerprint" TEXT NOT NULL,
  "refundId" TEXT NOT NULL,
  PRIMARY KEY ("partnerId", "key"),
  FOREIGN KEY ("refundId") REFERENCES "Refund" ("id")
);

CREATE TABLE "Approval" (
  "refundId" TEXT NOT NULL,
  "userId" TEXT NOT NULL,
  "decision" "Decision" NOT NULL,
  "comment" TEXT,
  "createdAt" TIMESTAMP(3) NOT NULL,
  PRIMARY KEY ("refundId", "userId", "decision"),
  FOREIGN KEY ("refundId") REFERENCES "Refund" ("id"),
  FOREIGN KEY ("userId") REFERENCES "User" ("id")
);
CREATE INDEX "Approval_createdAt_refundId_idx" ON "Approval" ("createdAt", "refundId");

CREATE TABLE "ApprovalRule" (
  "id" TEXT NOT NULL PRIMARY KEY,
  "position" INTEGER NOT NULL,
  "source" "RefundSource",
  "partnerId" TEXT,
  "currency" TEXT,
  "reason" TEXT,
  "minTotal" BIGINT,
  "maxTotal" BIGINT,
  "approvals" INTEGER,
  CONSTRAINT "ApprovalRule_approvals" CHECK ("approvals" BETWEEN 0 AND 2),
  CONSTRAINT "ApprovalRule_totals_have_a_currency" CHECK ("currency" IS NOT NULL OR ("minTotal" IS NULL AND "maxTotal" IS NULL))
);

CREATE TABLE "Reason" (
  "code" TEXT NOT NULL PRIMARY KEY,
  "labelEn" TEXT NOT NULL,
  "labelTr" TEXT NOT NULL,
  "position" INTEGER NOT NULL,
  "archived" BOOLEAN NOT NULL DEFAULT false
);

CREATE TABLE "Attempt" (
  "seq" SERIAL NOT NULL PRIMARY KEY,
  "id" TEXT NOT NULL,
  "refundId" TEXT NOT NULL,
  "providerAccountId" TEXT NOT NULL,
  "kind" "AttemptKind" NOT NULL,
  "method" "RefundMethod" NOT NULL,
  "amount" BIGINT NOT NULL,
  "worker" TEXT,
  "startedAt" TIMESTAMP(3) NOT NULL,
  "finishedAt" TIMESTAMP(3),
  "outcome" "AttemptOutcome",
  "code" TEXT,
  "message" TEXT,
  "transcript" TEXT,
  "notes" TEXT,
  "leaseUntil" TIMESTAMP(3),
  FOREIGN KEY ("refundId") REFERENCES "Refund" ("id")
);
CREATE UNIQUE INDEX "Attempt_id_key" ON "Attempt" ("id");
CREATE INDEX "Attempt_refundId_seq_idx" ON "Attempt" ("refundId", "seq");
CREATE INDEX "Attempt_providerAccountId_seq_idx" ON "Attempt" ("providerAccountId", "seq");

CREATE TABLE "RefundEvent" (
  "seq" SERIAL NOT NULL PRIMARY KEY,
  "id" TEXT NOT NULL,
  "partnerId" TEXT NOT NULL,
  "refundId" TEXT NOT NULL,
  "type" TEXT NOT NULL,
  "version" INTEGER NOT NULL,
  "payload" TEXT NOT NULL,
  "createdAt" TIMESTAMP(3) NOT NULL
);
CREATE UNIQUE INDEX "RefundEvent_id_key" ON "RefundEvent" ("id");
CREATE INDEX "RefundEvent_partnerId_seq_idx" ON "RefundEvent" ("partnerId", "seq");

CREATE TABLE "SandboxEntry" (
  "attemptId" TEXT NOT NULL PRIMARY KEY,
  "refundId" TEXT NOT NULL,
  "amount" BIGINT NOT NULL,
  "currency" TEXT NOT NULL,
  "paidAt" TIMESTAMP(3)
);
CREATE INDEX "SandboxEntry_refundId_idx" ON "SandboxEntry" ("refundId");

CREATE TABLE "DailyTotal" (
  "measure" "Measure" NOT NULL,
  "sandbox" BOOLEAN NOT NULL,
  "currency" TEXT NOT NULL,
  "date" TEXT NOT NULL,
  "providerAccountId" TEXT NOT NULL,
  "category" TEXT NOT NULL,
  "count" INTEGER NOT NULL,
  "sum" BIGINT NOT NULL,
  PRIMARY KEY ("measure", "sandbox", "currency", "date", "providerAccountId", "category")
);
CREATE INDEX "DailyTotal_date_idx" ON "DailyTotal" ("date");

CREATE TABLE "Recount" (
  "id" INTEGER NOT NULL PRIMARY KEY,
  "before" TEXT NOT NULL,
  CONSTRAINT "Recount_one_row" CHECK ("id" = 1)
);

CREATE TABLE "ApiRequest" (
  "seq" SERIAL NOT NULL PRIMARY KEY,
  "id" TEXT NOT NULL,
  "receivedAt" TIMESTAMP(3) NOT NULL,
  "durationMs" INTEGER NOT NULL,
  "protocol" TEXT NOT NULL,
  "method" TEXT NOT NULL,
  "path" TEXT NOT NULL,
  "address" TEXT NOT NULL,
  "partnerId" TEXT,
  "apiKey" TEXT,
  "subject" TEXT,
  "outcome" "RequestOutcome" NOT NULL,
  "refusalCode" TEXT,
  "refundId" TEXT,
  "refundStatus" "RefundStatus",
  "httpStatus" INTEGER NOT NULL,
  "headers" TEXT NOT NULL,
  "requestBody" TEXT NOT NULL,
  "responseBody" TEXT NOT NULL
);
CREATE INDEX "ApiRequest_id_idx" ON "ApiRequest" ("id");
CREATE INDEX "ApiRequest_receivedAt_seq_idx" ON "ApiRequest" ("receivedAt", "seq");
CREATE INDEX "ApiRequest_partnerId_receivedAt_seq_protocol_outcome_idx" ON "ApiRequest" ("partnerId", "receivedAt", "seq", "protocol", "outcome");
CREATE INDEX "ApiRequest_protocol_receivedAt_seq_partnerId_outcome_idx" ON "ApiRequest" ("protocol", "receivedAt", "seq", "partnerId", "outcome");
CREATE INDEX "ApiRequest_outcome_receivedAt_seq_partnerId_protocol_idx" ON "ApiRequest" ("outcome", "receivedAt", "seq", "partnerId", "protocol");
CREATE INDEX "ApiRequest_subject_idx" ON "ApiRequest" ("subject");

CREATE TABLE "SpentRandomKey" (
  "credentialId" TEXT NOT NULL,
  "randomKey" TEXT NOT NULL,
  "spentAt" TIMESTAMP(3) NOT NULL,
  PRIMARY KEY ("credentialId", "randomKey")
);
CREATE INDEX "SpentRandomKey_spentAt_idx" ON "SpentRandomKey" ("spentAt");

CREATE TABLE "WorkerBeat" (
  "name" TEXT NOT NULL PRIMARY KEY,
  "seenAt" TIMESTAMP(3) NOT NULL
);

CREATE TABLE "AuditEvent" (
  "seq" INTEGER NOT NULL PRIMARY KEY,
  "at" TIMESTAMP(3) NOT NULL,
  "type" TEXT NOT NULL,
  "actorType" "ActorType" NOT NULL,
  "actorId" TEXT,
  "actorName" TEXT NOT NULL,
  "paymentId" TEXT,
  "refundId" TEXT,
  "data" TEXT NOT NULL,
  "hash" TEXT NOT NULL
);
CREATE INDEX "AuditEvent_paymentId_seq_idx" ON "AuditEvent" ("paymentId", "seq");
CREATE INDEX "AuditEvent_refundId_seq_idx" ON "AuditEvent" ("refundId", "seq");
CREATE INDEX "AuditEvent_actorId_seq_idx" ON "AuditEvent" ("actorId", "seq");
CREATE INDEX "AuditEvent_type_seq_idx" ON "AuditEvent" ("type", "seq");
CREATE INDEX "AuditEvent_at_idx" ON "AuditEvent" ("at");

CREATE TABLE "AuditHead" (
  "id" INTEGER NOT NULL PRIMARY KEY,
  "seq" INTEGER NOT NULL,
  "hash" TEXT NOT NULL,
  CONSTRAINT "AuditHead_one_row" CHECK ("id" = 1)
);

CREATE TABLE "Session" (
  "id" TEXT NOT NULL PRIMARY KEY,
  "userId" TEXT NOT NULL,
  "twoStepPassed" BOOLEAN NOT NULL,
  "createdAt" TIMESTAMP(3) NOT NULL,
  "expiresAt" TIMESTAMP(3) NOT NULL,
  FOREIGN KEY ("userId") REFERENCES "User" ("id")
);
CREATE INDEX "Session_userId_idx" ON "Session" ("userId");

CREATE TABLE "AccessLink" (
  "tokenHash" TEXT NOT NULL PRIMARY KEY,
  "purpose" "LinkPurpose" NOT NULL,
  "userId" TEXT,
  "issuedById" TEXT,
  "expiresAt" TIMESTAMP(3) NOT NULL,
  FOREIGN KEY ("userId") REFERENCES "User" ("id")
);
CREATE INDEX "AccessLink_userId_idx" ON "AccessLink" ("userId");

CREATE TABLE "Authenticator" (
  "userId" TEXT NOT NULL PRIMARY KEY,
  "secret" TEXT NOT NULL,
  "confirmedAt" TIMESTAMP(3),
  "lastStep" INTEGER NOT NULL,
  FOREIGN KEY ("userId") REFERENCES "User" ("id")
);

CREATE TABLE "RecoveryCode" (
  "userId" TEXT NOT NULL,
  "codeHash" TEXT NOT NULL,
  PRIMARY KEY ("userId", "codeHash"),
  FOREIGN KEY ("userId") REFERENCES "User" ("id")
);

CREATE TABLE "SignInThrottle" (
  "key" TEXT NOT NULL PRIMARY KEY,
  "tries" INTEGER NOT NULL,
  "resetsAt" TIMESTAMP(3) NOT NULL
);
CREATE INDEX "SignInThrottle_resetsAt_idx" ON "SignInThrottle" ("resetsAt");

CREATE TABLE "WebhookEndpoint" (
  "id" TEXT NOT NULL PRIMARY KEY,
  "partnerId" TEXT NOT NULL,
  "url" TEXT NOT NULL,
  "description" TEXT,
  "format" "WebhookFormat" NOT NULL,
  "sealedSecret" TEXT NOT NULL,
  "sealedPreviousSecret" TEXT,
  "previousSecretEndsAt" TIMESTAMP(3),
  "createdAt" TIMESTAMP(3) NOT NULL,
  "disabledAt" TIMESTAMP(3),
  "removedAt" TIMESTAMP(3),
  FOREIGN KEY ("partnerId") REFERENCES "Partner" ("id")
);
CREATE INDEX "WebhookEndpoint_partnerId_idx" ON "WebhookEndpoint" ("partnerId");

CREATE TABLE "WebhookDelivery" (
  "seq" SERIAL NOT NULL PRIMARY KEY,
  "id" TEXT NOT NULL,
  "partnerId" TEXT NOT NULL,
  "endpointId" TEXT,
  "callbackUrl" TEXT,
  "format" "WebhookFormat" NOT NULL,
  "eventId" TEXT,
  "refundId" TEXT,
  "type" TEXT NOT NULL,
  "lane" TEXT NOT NULL,
  "track" TEXT NOT NULL,
  "status" "DeliveryStatus" NOT NULL,
  "body" TEXT,
  "tries" INTEGER NOT NULL DEFAULT 0,
  "nextAttemptAt" TIMESTAMP(3),
  "leaseId" TEXT,
  "createdAt" TIMESTAMP(3) NOT NULL,
  FOREIGN KEY ("endpointId") REFERENCES "WebhookEndpoint" ("id"),
  CONSTRAINT "WebhookDelivery_one_receiver" CHECK (("endpointId" IS NULL) <> ("callbackUrl" IS NULL)),
  CONSTRAINT "WebhookDelivery_pending_is_due" CHECK (("status" = 'pending') = ("nextAttemptAt" IS NOT NULL))
);
CREATE UNIQUE INDEX "WebhookDelivery_id_key" ON "WebhookDelivery" ("id");
CREATE INDEX "WebhookDelivery_nextAttemptAt_seq_lane_idx" ON "WebhookDelivery" ("nextAttemptAt", "seq", "lane");
CREATE INDEX "WebhookDelivery_partnerId_seq_idx" ON "WebhookDelivery" ("partnerId", "seq");
CREATE INDEX "WebhookDelivery_partnerId_status_seq_idx" ON "WebhookDelivery" ("partnerId", "status", "seq");
CREATE INDEX "WebhookDelivery_lane_seq_idx" ON "WebhookDelivery" ("lane", "seq");
CREATE INDEX "WebhookDelivery_lane_status_seq_idx" ON "WebhookDelivery" ("lane", "status", "seq");
CREATE INDEX "WebhookDelivery_refundId_seq_idx" ON "WebhookDelivery" ("refundId", "seq");
CREATE INDEX "WebhookDelivery_createdAt_idx" ON "WebhookDelivery" ("createdAt");

CREATE TABLE "WebhookAttempt" (
  "seq" SERIAL NOT NULL PRIMARY KEY,
  "deliverySeq" INTEGER NOT NULL,
  "startedAt" TIMESTAMP(3) NOT NULL,
  "durationMs" INTEGER NOT NULL,
  "outcome" "DeliveryOutcome" NOT NULL,
  "responseStatus" INTEGER,
  "detail" TEXT,
  FOREIGN KEY ("deliverySeq") REFERENCES "WebhookDelivery" ("seq") ON DELETE CASCADE
);
CREATE INDEX "WebhookAttempt_deliverySeq_seq_idx" ON "WebhookAttempt" ("deliverySeq", "seq");

-- What Prisma's schema cannot say.
CREATE UNIQUE INDEX "Refund_one_call_per_payment" ON "Refund" ("paymentId") WHERE "status" IN ('processing', 'unknown');
-- These tell the planner which values of the lists' filters go together.
CREATE STATISTICS "Payment_together" (mcv) ON "currency", "status", "providerAccountId", "partnerId" FROM "Payment";
CREATE STATISTICS "Refund_together" (mcv) ON "currency", "status", "source", "providerAccountId", "partnerId", "reason" FROM "Refund";
-- By default a new partner would look empty to the planner until a tenth of the table had changed.
ALTER TABLE "Payment" SET (autovacuum_analyze_scale_factor = 0.01);
ALTER TABLE "Refund" SET (autovacuum_analyze_scale_factor = 0.01);
-- pg_trgm takes all punctuation for a space, so the space and the hyphen are indexed as letters.
CREATE INDEX "Payment_searchText_trigrams" ON "Payment" USING gin (replace(replace("searchText", ' ', 'q'), '-', 'x') gin_trgm_ops);

-- Refund numbers start at R-10001, so that they keep one width for a long time.
ALTER SEQUENCE "Refund_number_seq" RESTART WITH 10001;

INSERT INTO "AuditHead" ("id", "seq", "hash") VALUES (1, 0, '');

-- History is appended, never removed.
CREATE FUNCTION refuse_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  RAISE EXCEPTION 'history is append-only';
END $$;
CREATE TRIGGER "AuditEvent_no_update" BEFORE UPDATE ON "AuditEvent" FOR EACH ROW EXECUTE FUNCTION refuse_change();
CREATE TRIGGER "AuditEvent_no_delete" BEFORE DELETE ON "AuditEvent" FOR EACH ROW EXECUTE FUNCTION refuse_change();
CREATE TRIGGER "AuditEvent_no_truncate" BEFORE TRUNCATE ON "AuditEvent" EXECUTE FUNCTION refuse_change();
CREATE TRIGGER "Approval_no_update" BEFORE UPDATE ON "Approval" FOR EACH ROW EXECUTE FUNCTION refuse_change();
CREATE TRIGGER "Approval_no_delete" BEFORE DELETE ON "Approval" FOR EACH ROW EXECUTE FUNCTION refuse_change();
CREATE TRIGGER "Approval_no_truncate" BEFORE TRUNCATE ON "Approval" EXECUTE FUNCTION refuse_change();
CREATE TRIGGER "Attempt_no_delete" BEFORE DELETE ON "Attempt" FOR EACH ROW EXECUTE FUNCTION refuse_change();
CREATE TRIGGER "Attempt_no_truncate" BEFORE TRUNCATE ON "Attempt" EXECUTE FUNCTION refuse_change();
CREATE TRIGGER "Refund_no_delete" BEFORE DELETE ON "Refund" FOR EACH ROW EXECUTE FUNCTION refuse_change();
CREATE TRIGGER "Refund_no_truncate" BEFORE TRUNCATE ON "Refund" EXECUTE FUNCTION refuse_change();
