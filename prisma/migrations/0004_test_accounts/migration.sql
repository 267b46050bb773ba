ALTER TABLE "ProviderAccount" ADD COLUMN "test" BOOLEAN NOT NULL DEFAULT false;
ALTER TABLE "ProviderAccount" ADD COLUMN "testProposedById" TEXT;
ALTER TABLE "Partner" ADD COLUMN "mixed" BOOLEAN NOT NULL DEFAULT false;

-- Any other account may move real money, whichever partner uses it.
UPDATE "ProviderAccount" SET "test" = true WHERE "connector" = 'sandbox';

UPDATE "Partner" SET "mixed" = true WHERE "sandbox" AND "id" IN (
  SELECT "partnerId" FROM "AccountGrant" WHERE "providerAccountId" IN (SELECT "id" FROM "ProviderAccount" WHERE NOT "test")
  UNION SELECT "partnerId" FROM "Payment" WHERE "sandbox" AND "providerAccountId" IN (SELECT "id" FROM "ProviderAccount" WHERE NOT "test")
);

UPDATE "Payment" SET "sandbox" = false WHERE "sandbox" AND "providerAccountId" IN (SELECT "id" FROM "ProviderAccount" WHERE NOT "test");
UPDATE "Refund" SET "sandbox" = false WHERE "sandbox" AND "providerAccountId" IN (SELECT "id" FROM "ProviderAccount" WHERE NOT "test");

INSERT INTO "DailyTotal" ("measure", "sandbox", "currency", "date", "providerAccountId", "category", "count", "sum")
SELECT "measure", false, "currency", "date", "providerAccountId", "category", "count", "sum" FROM "DailyTotal"
WHERE "sandbox" AND "providerAccountId" IN (SELECT "id" FROM "ProviderAccount" WHERE NOT "test")
ON CONFLICT ("measure", "sandbox", "currency", "date", "providerAccountId", "category")
DO UPDATE SET "count" = "DailyTotal"."count" + excluded."count", "sum" = "DailyTotal"."sum" + excluded."sum";
DELETE FROM "DailyTotal" WHERE "sandbox" AND "providerAccountId" IN (SELECT "id" FROM "ProviderAccount" WHERE NOT "test");
