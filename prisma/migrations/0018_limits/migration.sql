ALTER TABLE "Installation" ADD COLUMN "limits" TEXT;
ALTER TABLE "Refund" ADD COLUMN "runningTotal" BIGINT NOT NULL DEFAULT 0;
ALTER TABLE "Refund" ADD COLUMN "passedDailyLimit" BIGINT;

-- Only an open refund can still come before an approver.
UPDATE "Refund" SET "runningTotal" = (
  SELECT sum(CASE
    WHEN other."status" = 'succeeded' THEN other."amount"
    WHEN other."status" IN ('failed', 'rejected', 'cancelled') OR other."number" > "Refund"."number" THEN 0
    ELSE other."amount" END)
  FROM "Refund" other WHERE other."paymentId" = "Refund"."paymentId"
) WHERE "status" IN ('awaiting_approval', 'scheduled', 'processing', 'unknown');
