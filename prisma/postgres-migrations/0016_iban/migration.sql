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
  "createdAt" TIMESTAMP(3) NOT NULL,
  PRIMARY KEY ("refundId", "version"),
  FOREIGN KEY ("refundId") REFERENCES "Refund" ("id")
);
CREATE INDEX "RefundPayout_ibanHash_createdAt_idx" ON "RefundPayout" ("ibanHash", "createdAt");

-- Whoever approved one IBAN may approve the next, so the key gains a column.
ALTER TABLE "Approval" ADD COLUMN "payoutVersion" INTEGER NOT NULL DEFAULT 0;
ALTER TABLE "Approval" DROP CONSTRAINT "Approval_pkey";
ALTER TABLE "Approval" ADD PRIMARY KEY ("refundId", "userId", "decision", "payoutVersion");
