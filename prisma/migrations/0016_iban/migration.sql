ALTER TABLE "Installation" ADD COLUMN "sealedIbanKey" TEXT;
ALTER TABLE "FileRow" ADD COLUMN "sealedPayout" TEXT;
ALTER TABLE "Refund" ADD COLUMN "maskedIban" TEXT;
ALTER TABLE "Refund" ADD COLUMN "payoutVersion" INTEGER NOT NULL DEFAULT 0;
ALTER TABLE "Refund" ADD COLUMN "insteadOfCard" BOOLEAN NOT NULL DEFAULT false
  CONSTRAINT "Refund_transfer_needs_approval" CHECK ("approvalsRequired" > 0 OR (NOT "insteadOfCard" AND "payoutVersion" = 0));
ALTER TABLE "Refund" ADD COLUMN "firstApproverId" TEXT;

UPDATE "Refund" SET "firstApproverId" = (
  SELECT min("userId") FROM "Approval" WHERE "refundId" = "Refund"."id" AND "decision" = 'approved'
) WHERE "status" = 'awaiting_approval' AND "approvalsGiven" > 0;

CREATE TABLE "RefundPayout" (
  "refundId" TEXT NOT NULL,
  "version" INTEGER NOT NULL,
  "sealedIban" TEXT NOT NULL,
  "sealedHolderName" TEXT NOT NULL,
  "ibanHash" TEXT NOT NULL,
  "changedById" TEXT,
  "createdAt" DATETIME NOT NULL,
  PRIMARY KEY ("refundId", "version"),
  FOREIGN KEY ("refundId") REFERENCES "Refund" ("id")
);
CREATE INDEX "RefundPayout_ibanHash_createdAt_idx" ON "RefundPayout" ("ibanHash", "createdAt");

-- Whoever approved one IBAN may approve the next, so the key gains a column.
CREATE TABLE "new_Approval" (
  "refundId" TEXT NOT NULL,
  "userId" TEXT NOT NULL,
  "decision" TEXT NOT NULL,
  "comment" TEXT,
  "createdAt" DATETIME NOT NULL,
  "payoutVersion" INTEGER NOT NULL DEFAULT 0,
  PRIMARY KEY ("refundId", "userId", "decision", "payoutVersion"),
  FOREIGN KEY ("refundId") REFERENCES "Refund" ("id"),
  FOREIGN KEY ("userId") REFERENCES "User" ("id")
);
INSERT INTO "new_Approval" ("refundId", "userId", "decision", "comment", "createdAt")
SELECT "refundId", "userId", "decision", "comment", "createdAt" FROM "Approval";
DROP TABLE "Approval";
ALTER TABLE "new_Approval" RENAME TO "Approval";
CREATE INDEX "Approval_createdAt_refundId_idx" ON "Approval" ("createdAt", "refundId");
CREATE TRIGGER "Approval_no_update" BEFORE UPDATE ON "Approval" BEGIN SELECT RAISE(ABORT, 'history is append-only'); END;
CREATE TRIGGER "Approval_no_delete" BEFORE DELETE ON "Approval" BEGIN SELECT RAISE(ABORT, 'history is append-only'); END;
