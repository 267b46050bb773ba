ALTER TABLE "Payment" ADD COLUMN "erasedAt" DATETIME;
ALTER TABLE "AuditEvent" ADD COLUMN "erasedAt" DATETIME;
ALTER TABLE "Partner" ADD COLUMN "checksErased" BOOLEAN NOT NULL DEFAULT false;
ALTER TABLE "Installation" ADD COLUMN "sealedErasureKey" TEXT;
ALTER TABLE "Installation" ADD COLUMN "retentionMonths" INTEGER;
ALTER TABLE "Installation" ADD COLUMN "retentionDueAt" DATETIME;

CREATE TABLE "ErasedCustomer" (
  "hash" TEXT NOT NULL PRIMARY KEY,
  "erasedAt" DATETIME NOT NULL
);

CREATE INDEX "RefundEvent_refundId_idx" ON "RefundEvent" ("refundId");

-- Retention finds the oldest payments that are left without passing over those that it has erased.
CREATE INDEX "Payment_not_erased" ON "Payment" ("paidAt") WHERE "erasedAt" IS NULL;

-- History allows one change: an erasure replaces an event's details, or a decision's comment.
DROP TRIGGER "AuditEvent_no_update";
CREATE TRIGGER "AuditEvent_no_update" BEFORE UPDATE ON "AuditEvent"
WHEN NEW."erasedAt" IS NULL OR NEW."data" = OLD."data" OR NEW."seq" <> OLD."seq" OR NEW."at" <> OLD."at"
  OR NEW."type" <> OLD."type" OR NEW."hash" <> OLD."hash" OR NEW."actorType" <> OLD."actorType" OR NEW."actorName" <> OLD."actorName"
  OR coalesce(NEW."actorId", '') <> coalesce(OLD."actorId", '') OR coalesce(NEW."actorKey", '') <> coalesce(OLD."actorKey", '')
  OR coalesce(NEW."paymentId", '') <> coalesce(OLD."paymentId", '') OR coalesce(NEW."refundId", '') <> coalesce(OLD."refundId", '')
BEGIN SELECT RAISE(ABORT, 'history is append-only'); END;

DROP TRIGGER "Approval_no_update";
CREATE TRIGGER "Approval_no_update" BEFORE UPDATE ON "Approval"
WHEN OLD."comment" IS NULL OR coalesce(NEW."comment", '') <> '[erased]' OR NEW."refundId" <> OLD."refundId"
  OR NEW."userId" <> OLD."userId" OR NEW."decision" <> OLD."decision" OR NEW."createdAt" <> OLD."createdAt"
  OR NEW."payoutVersion" <> OLD."payoutVersion"
BEGIN SELECT RAISE(ABORT, 'history is append-only'); END;
