ALTER TABLE "Payment" ADD COLUMN "erasedAt" TIMESTAMP(3);
ALTER TABLE "AuditEvent" ADD COLUMN "erasedAt" TIMESTAMP(3);
ALTER TABLE "Partner" ADD COLUMN "checksErased" BOOLEAN NOT NULL DEFAULT false;
ALTER TABLE "Installation" ADD COLUMN "sealedErasureKey" TEXT;
ALTER TABLE "Installation" ADD COLUMN "retentionMonths" INTEGER;
ALTER TABLE "Installation" ADD COLUMN "retentionDueAt" TIMESTAMP(3);

CREATE TABLE "ErasedCustomer" (
  "hash" TEXT NOT NULL PRIMARY KEY,
  "erasedAt" TIMESTAMP(3) NOT NULL
);

CREATE INDEX "RefundEvent_refundId_idx" ON "RefundEvent" ("refundId");

-- Retention finds the oldest payments that are left without passing over those that it has erased.
CREATE INDEX "Payment_not_erased" ON "Payment" ("paidAt") WHERE "erasedAt" IS NULL;

-- History allows one change: an erasure replaces an event's details, or a decision's comment.
DROP TRIGGER "AuditEvent_no_update" ON "AuditEvent";
CREATE TRIGGER "AuditEvent_no_update" BEFORE UPDATE ON "AuditEvent" FOR EACH ROW
WHEN (NEW."erasedAt" IS NULL OR NEW."data" = OLD."data" OR NEW."seq" <> OLD."seq" OR NEW."at" <> OLD."at"
  OR NEW."type" <> OLD."type" OR NEW."hash" <> OLD."hash" OR NEW."actorType" <> OLD."actorType" OR NEW."actorName" <> OLD."actorName"
  OR coalesce(NEW."actorId", '') <> coalesce(OLD."actorId", '') OR coalesce(NEW."actorKey", '') <> coalesce(OLD."actorKey", '')
  OR coalesce(NEW."paymentId", '') <> coalesce(OLD."paymentId", '') OR coalesce(NEW."refundId", '') <> coalesce(OLD."refundId", ''))
EXECUTE FUNCTION refuse_change();

DROP TRIGGER "Approval_no_update" ON "Approval";
CREATE TRIGGER "Approval_no_update" BEFORE UPDATE ON "Approval" FOR EACH ROW
WHEN (OLD."comment" IS NULL OR coalesce(NEW."comment", '') <> '[erased]' OR NEW."refundId" <> OLD."refundId"
  OR NEW."userId" <> OLD."userId" OR NEW."decision" <> OLD."decision" OR NEW."createdAt" <> OLD."createdAt"
  OR NEW."payoutVersion" <> OLD."payoutVersion")
EXECUTE FUNCTION refuse_change();
