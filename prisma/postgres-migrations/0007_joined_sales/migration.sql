CREATE TYPE "JoinState" AS ENUM ('provider_only', 'by_id', 'by_order', 'by_hand');

ALTER TABLE "Payment" ADD COLUMN "providerConfirmedAt" TIMESTAMP(3);
ALTER TABLE "Payment" ADD COLUMN "joinState" "JoinState";
ALTER TABLE "Payment" ADD COLUMN "fetchedAs" TEXT;
CREATE INDEX "Payment_fetched_as" ON "Payment" ("fetchedAs") WHERE "fetchedAs" IS NOT NULL;
