ALTER TABLE "Payment" ADD COLUMN "providerConfirmedAt" DATETIME;
ALTER TABLE "Payment" ADD COLUMN "joinState" TEXT;
ALTER TABLE "Payment" ADD COLUMN "fetchedAs" TEXT;
CREATE INDEX "Payment_fetched_as" ON "Payment" ("fetchedAs") WHERE "fetchedAs" IS NOT NULL;
