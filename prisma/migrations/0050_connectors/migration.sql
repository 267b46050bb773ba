ALTER TABLE "Attempt" ADD COLUMN "notes" TEXT;
ALTER TABLE "Attempt" ADD COLUMN "leaseUntil" DATETIME;
CREATE INDEX "Refund_providerRefundId_idx" ON "Refund" ("providerRefundId");
