ALTER TABLE "Payment" ADD COLUMN "hasDebts" BOOLEAN NOT NULL DEFAULT false;
ALTER TABLE "Refund" ADD COLUMN "debt" TEXT;
ALTER TABLE "Refund" ADD COLUMN "owedAmount" BIGINT NOT NULL DEFAULT 0
  CONSTRAINT "Refund_owes_at_most_its_amount" CHECK ("owedAmount" >= 0 AND "owedAmount" <= "requestedAmount");
ALTER TABLE "Refund" ADD COLUMN "debtEndedAt" DATETIME;
ALTER TABLE "Refund" ADD COLUMN "replacedById" TEXT;
CREATE INDEX "Refund_by_debt" ON "Refund" ("debt", "number") WHERE "debt" IS NOT NULL;

CREATE TABLE "DebtEntry" (
  "id" TEXT NOT NULL PRIMARY KEY,
  "refundId" TEXT NOT NULL,
  "kind" TEXT NOT NULL,
  "amount" BIGINT NOT NULL,
  "byRefundId" TEXT,
  "at" DATETIME NOT NULL,
  FOREIGN KEY ("refundId") REFERENCES "Refund" ("id")
);
CREATE INDEX "DebtEntry_refundId_idx" ON "DebtEntry" ("refundId");
CREATE INDEX "DebtEntry_byRefundId_idx" ON "DebtEntry" ("byRefundId");
CREATE INDEX "DebtEntry_at_idx" ON "DebtEntry" ("at");

-- Nobody kept track of earlier failures, so each is up for review unless the books say what became of it.
UPDATE "Refund" SET "debt" = 'review' WHERE "status" = 'failed' AND "approvedAt" IS NOT NULL;

-- The refund that took one over is the next of its payment that names it or has its amount.
UPDATE "Refund" SET "debt" = (CASE WHEN "later"."source" = 'outside' THEN 'paid' ELSE 'repeated' END),
  "replacedById" = "later"."id", "debtEndedAt" = "later"."createdAt"
FROM (
  SELECT f."id" AS "failedId", r."id", r."source", r."createdAt",
    row_number() OVER (PARTITION BY f."id" ORDER BY r."number") AS "place"
  FROM "Refund" f CROSS JOIN "Refund" r
  WHERE f."debt" = 'review' AND r."paymentId" = f."paymentId" AND r."number" > f."number"
    AND (r."amount" = f."amount" OR (r."parentId" = f."id" AND r."amount" > f."amount"))
    AND r."status" NOT IN ('rejected', 'cancelled') AND (r."status" <> 'failed' OR r."approvedAt" IS NOT NULL)
) AS "later"
WHERE "later"."failedId" = "Refund"."id" AND "later"."place" = 1;

UPDATE "Refund" SET "debt" = 'paid', "debtEndedAt" = "updatedAt" WHERE "debt" = 'review' AND "resultCode" = 'already_paid';

-- The failures of one payment share what is left of it, the newest first.
UPDATE "Refund" SET "owedAmount" = min("Refund"."amount", "share"."left")
FROM (
  SELECT f."id", p."amount" - p."refunded" - p."reserved" - (CASE WHEN p."excess" > 0 THEN p."excess" ELSE 0 END)
    - (SELECT coalesce(sum(c."amount"), 0) FROM "Chargeback" c WHERE c."paymentId" = p."id" AND c."status" = 'lost')
    - (sum(f."amount") OVER (PARTITION BY f."paymentId" ORDER BY f."number" DESC) - f."amount") AS "left"
  FROM "Refund" f JOIN "Payment" p ON p."id" = f."paymentId" WHERE f."debt" = 'review'
) AS "share"
WHERE "share"."id" = "Refund"."id" AND "share"."left" > 0;

UPDATE "Refund" SET "debt" = 'nothing_left', "debtEndedAt" = "updatedAt" WHERE "debt" = 'review' AND "owedAmount" = 0;

INSERT INTO "DebtEntry" ("id", "refundId", "kind", "amount", "at")
SELECT "id", "id", 'failed', "owedAmount", coalesce("settledAt", "updatedAt") FROM "Refund" WHERE "debt" = 'review';

-- A repeat that is still open gives the debt back if it is rejected or withdrawn.
INSERT INTO "DebtEntry" ("id", "refundId", "kind", "amount", "at")
SELECT "id", "id", 'failed', "amount", coalesce("settledAt", "updatedAt") FROM "Refund" WHERE "replacedById" IS NOT NULL AND "debt" IS NOT NULL;
INSERT INTO "DebtEntry" ("id", "refundId", "kind", "amount", "byRefundId", "at")
SELECT "id" || ':ended', "id", "debt", -"amount", "replacedById", "debtEndedAt"
FROM "Refund" WHERE "replacedById" IS NOT NULL AND "debt" IS NOT NULL;

UPDATE "Payment" SET "hasDebts" = true WHERE "id" IN (SELECT "paymentId" FROM "Refund" WHERE "debt" IS NOT NULL);
