CREATE TABLE "ProviderAccount" (
  "id" TEXT NOT NULL PRIMARY KEY,
  "name" TEXT NOT NULL,
  "connector" TEXT NOT NULL,
  "sealedSettings" TEXT NOT NULL,
  "timeZone" TEXT NOT NULL DEFAULT 'Europe/Istanbul',
  "dayEndTime" TEXT NOT NULL DEFAULT '00:00',
  "refundWindowDays" INTEGER NOT NULL DEFAULT 365,
  "sameDayPartial" BOOLEAN NOT NULL DEFAULT false,
  "callsPerMinute" INTEGER,
  "nextCallAt" DATETIME,
  "pausedAt" DATETIME,
  "createdAt" DATETIME NOT NULL
);
CREATE UNIQUE INDEX "ProviderAccount_name_key" ON "ProviderAccount" ("name");

CREATE TABLE "Partner" (
  "id" TEXT NOT NULL PRIMARY KEY,
  "name" TEXT NOT NULL,
  "sandbox" BOOLEAN NOT NULL,
  "defaultAccountId" TEXT NOT NULL,
  "createdAt" DATETIME NOT NULL,
  FOREIGN KEY ("defaultAccountId") REFERENCES "ProviderAccount" ("id")
);
CREATE UNIQUE INDEX "Partner_name_key" ON "Partner" ("name");

CREATE TABLE "Credential" (
  "id" TEXT NOT NULL PRIMARY KEY,
  "partnerId" TEXT NOT NULL,
  "apiKey" TEXT NOT NULL,
  "secretHash" TEXT NOT NULL,
  "sealedSecret" TEXT NOT NULL,
  "createdAt" DATETIME NOT NULL,
  "expiresAt" DATETIME,
  "revokedAt" DATETIME,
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

CREATE TABLE "Payment" (
  "seq" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
  "id" TEXT NOT NULL,
  "partnerId" TEXT NOT NULL,
  "providerAccountId" TEXT NOT NULL,
  "sandbox" BOOLEAN NOT NULL,
  "reference" TEXT NOT NULL,
  "providerReference" TEXT,
  "orderId" TEXT,
  "status" TEXT NOT NULL,
  "currency" TEXT NOT NULL,
  "amount" BIGINT NOT NULL,
  "refunded" BIGINT NOT NULL DEFAULT 0,
  "reserved" BIGINT NOT NULL DEFAULT 0,
  "itemCount" INTEGER NOT NULL,
  "paidAt" DATETIME NOT NULL,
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
  "createdAt" DATETIME NOT NULL,
  "updatedAt" DATETIME NOT NULL,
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
CREATE INDEX "Payment_amount_seq_idx" ON "Payment" ("amount", "seq");
CREATE INDEX "Payment_reference_idx" ON "Payment" ("reference");
CREATE INDEX "Payment_customerId_idx" ON "Payment" ("customerId");
CREATE INDEX "Payment_customerEmail_idx" ON "Payment" ("customerEmail");
CREATE UNIQUE INDEX "Payment_partnerId_reference_key" ON "Payment" ("partnerId", "reference");
CREATE UNIQUE INDEX "Payment_providerAccountId_providerReference_key" ON "Payment" ("providerAccountId", "providerReference");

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

CREATE TABLE "User" (
  "id" TEXT NOT NULL PRIMARY KEY,
  "email" TEXT NOT NULL,
  "name" TEXT NOT NULL,
  "role" TEXT NOT NULL,
  "passwordHash" TEXT,
  "deactivatedAt" DATETIME,
  "createdAt" DATETIME NOT NULL
);
CREATE UNIQUE INDEX "User_email_key" ON "User" ("email");

CREATE TABLE "Refund" (
  "number" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
  "id" TEXT NOT NULL,
  "paymentId" TEXT NOT NULL,
  "partnerId" TEXT NOT NULL,
  "providerAccountId" TEXT NOT NULL,
  "sandbox" BOOLEAN NOT NULL,
  "status" TEXT NOT NULL,
  "version" INTEGER NOT NULL,
  "currency" TEXT NOT NULL,
  "amount" BIGINT NOT NULL,
  "requestedAmount" BIGINT NOT NULL,
  "commission" BIGINT,
  "method" TEXT NOT NULL,
  "voidOnly" BOOLEAN NOT NULL,
  "reason" TEXT,
  "note" TEXT,
  "source" TEXT NOT NULL,
  "protocol" TEXT,
  "protocolData" TEXT,
  "requestedById" TEXT,
  "parentId" TEXT,
  "batchId" TEXT,
  "rule" TEXT,
  "approvalsRequired" INTEGER NOT NULL,
  "approvalsGiven" INTEGER NOT NULL DEFAULT 0,
  "waitingFor" TEXT,
  "nextActionAt" DATETIME,
  "attention" TEXT,
  "attemptId" TEXT,
  "sendCount" INTEGER NOT NULL DEFAULT 0,
  "lookUpCount" INTEGER NOT NULL DEFAULT 0,
  "providerRefundId" TEXT,
  "resultCode" TEXT,
  "resultMessage" TEXT,
  "authCode" TEXT,
  "bankReference" TEXT,
  "returnedAt" DATETIME,
  "dueAt" DATETIME NOT NULL,
  "createdAt" DATETIME NOT NULL,
  "approvedAt" DATETIME,
  "settledAt" DATETIME,
  "updatedAt" DATETIME NOT NULL,
  FOREIGN KEY ("paymentId") REFERENCES "Payment" ("id"),
  FOREIGN KEY ("partnerId") REFERENCES "Partner" ("id"),
  FOREIGN KEY ("providerAccountId") REFERENCES "ProviderAccount" ("id"),
  FOREIGN KEY ("requestedById") REFERENCES "User" ("id"),
  FOREIGN KEY ("parentId") REFERENCES "Refund" ("id"),
  CONSTRAINT "Refund_positive_amount" CHECK ("amount" > 0 AND "amount" <= "requestedAmount"),
  CONSTRAINT "Refund_never_unapproved" CHECK ("status" IN ('awaiting_approval', 'rejected', 'cancelled') OR "approvalsGiven" >= "approvalsRequired"),
  CONSTRAINT "Refund_says_what_it_waits_for" CHECK (("status" = 'scheduled') = ("waitingFor" IS NOT NULL))
);
CREATE UNIQUE INDEX "Refund_id_key" ON "Refund" ("id");
CREATE INDEX "Refund_paymentId_number_idx" ON "Refund" ("paymentId", "number");
CREATE INDEX "Refund_partnerId_number_idx" ON "Refund" ("partnerId", "number");
CREATE INDEX "Refund_requestedById_number_idx" ON "Refund" ("requestedById", "number");
CREATE INDEX "Refund_status_number_idx" ON "Refund" ("status", "number");
CREATE INDEX "Refund_nextActionAt_idx" ON "Refund" ("nextActionAt");
CREATE INDEX "Refund_attention_number_idx" ON "Refund" ("attention", "number");
CREATE INDEX "Refund_createdAt_idx" ON "Refund" ("createdAt");
CREATE INDEX "Refund_settledAt_idx" ON "Refund" ("settledAt");
CREATE INDEX "Refund_bankReference_idx" ON "Refund" ("bankReference");
CREATE INDEX "Refund_parentId_idx" ON "Refund" ("parentId");
CREATE INDEX "Refund_batchId_number_idx" ON "Refund" ("batchId", "number");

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
  "decision" TEXT NOT NULL,
  "comment" TEXT,
  "createdAt" DATETIME NOT NULL,
  PRIMARY KEY ("refundId", "userId", "decision"),
  FOREIGN KEY ("refundId") REFERENCES "Refund" ("id"),
  FOREIGN KEY ("userId") REFERENCES "User" ("id")
);

CREATE TABLE "ApprovalRule" (
  "id" TEXT NOT NULL PRIMARY KEY,
  "position" INTEGER NOT NULL,
  "source" TEXT,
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
  "seq" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
  "id" TEXT NOT NULL,
  "refundId" TEXT NOT NULL,
  "providerAccountId" TEXT NOT NULL,
  "kind" TEXT NOT NULL,
  "method" TEXT NOT NULL,
  "amount" BIGINT NOT NULL,
  "worker" TEXT,
  "startedAt" DATETIME NOT NULL,
  "finishedAt" DATETIME,
  "outcome" TEXT,
  "code" TEXT,
  "message" TEXT,
  "transcript" TEXT,
  FOREIGN KEY ("refundId") REFERENCES "Refund" ("id")
);
CREATE UNIQUE INDEX "Attempt_id_key" ON "Attempt" ("id");
CREATE INDEX "Attempt_refundId_seq_idx" ON "Attempt" ("refundId", "seq");
CREATE INDEX "Attempt_providerAccountId_seq_idx" ON "Attempt" ("providerAccountId", "seq");

CREATE TABLE "RefundEvent" (
  "seq" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
  "id" TEXT NOT NULL,
  "partnerId" TEXT NOT NULL,
  "refundId" TEXT NOT NULL,
  "type" TEXT NOT NULL,
  "version" INTEGER NOT NULL,
  "payload" TEXT NOT NULL,
  "createdAt" DATETIME NOT NULL
);
CREATE UNIQUE INDEX "RefundEvent_id_key" ON "RefundEvent" ("id");
CREATE INDEX "RefundEvent_partnerId_seq_idx" ON "RefundEvent" ("partnerId", "seq");

CREATE TABLE "SandboxEntry" (
  "attemptId" TEXT NOT NULL PRIMARY KEY,
  "refundId" TEXT NOT NULL,
  "amount" BIGINT NOT NULL,
  "currency" TEXT NOT NULL,
  "paidAt" DATETIME
);
CREATE INDEX "SandboxEntry_refundId_idx" ON "SandboxEntry" ("refundId");

CREATE TABLE "Installation" (
  "id" INTEGER NOT NULL PRIMARY KEY,
  "kind" TEXT NOT NULL,
  "timeZone" TEXT NOT NULL DEFAULT 'Europe/Istanbul',
  "refundDueDays" INTEGER NOT NULL DEFAULT 14,
  "twoStepRequired" BOOLEAN NOT NULL DEFAULT false,
  "restoredAt" DATETIME,
  "createdAt" DATETIME NOT NULL,
  CONSTRAINT "Installation_one_row" CHECK ("id" = 1)
);

CREATE TABLE "AuditEvent" (
  "seq" INTEGER NOT NULL PRIMARY KEY,
  "at" DATETIME NOT NULL,
  "type" TEXT NOT NULL,
  "actorType" TEXT NOT NULL,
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

-- A payment has at most one provider call outstanding.
CREATE UNIQUE INDEX "Refund_one_call_per_payment" ON "Refund" ("paymentId") WHERE "status" IN ('processing', 'unknown');

-- Refund numbers start at R-10001, so that they keep one width for a long time.
INSERT INTO "sqlite_sequence" ("name", "seq") VALUES ('Refund', 10000);

INSERT INTO "AuditHead" ("id", "seq", "hash") VALUES (1, 0, '');

-- History is appended, never removed.
CREATE TRIGGER "AuditEvent_no_update" BEFORE UPDATE ON "AuditEvent" BEGIN SELECT RAISE(ABORT, 'history is append-only'); END;
CREATE TRIGGER "AuditEvent_no_delete" BEFORE DELETE ON "AuditEvent" BEGIN SELECT RAISE(ABORT, 'history is append-only'); END;
CREATE TRIGGER "Approval_no_update" BEFORE UPDATE ON "Approval" BEGIN SELECT RAISE(ABORT, 'history is append-only'); END;
CREATE TRIGGER "Approval_no_delete" BEFORE DELETE ON "Approval" BEGIN SELECT RAISE(ABORT, 'history is append-only'); END;
CREATE TRIGGER "Attempt_no_delete" BEFORE DELETE ON "Attempt" BEGIN SELECT RAISE(ABORT, 'history is append-only'); END;
CREATE TRIGGER "Refund_no_delete" BEFORE DELETE ON "Refund" BEGIN SELECT RAISE(ABORT, 'history is append-only'); END;

-- A payment's search text never changes, so the index only follows inserts.
CREATE VIRTUAL TABLE "PaymentSearch" USING fts5("searchText", content = '', tokenize = 'trigram case_sensitive 1');
CREATE TRIGGER "Payment_index_search" AFTER INSERT ON "Payment" BEGIN
  INSERT INTO "PaymentSearch" ("rowid", "searchText") VALUES (NEW."seq", NEW."searchText");
END;
