ALTER TYPE "AttemptKind" ADD VALUE 'read_sale';
CREATE TYPE "SaleCheck" AS ENUM ('matched', 'waived');

ALTER TABLE "Payment" ADD COLUMN "saleCheck" "SaleCheck";
ALTER TABLE "Payment" ADD COLUMN "providerSaleId" TEXT;
CREATE INDEX "Payment_shown_as" ON "Payment" ("providerSaleId") WHERE "providerSaleId" IS NOT NULL;
ALTER TABLE "Payment" ADD COLUMN "saleReadTries" INTEGER NOT NULL DEFAULT 0;

CREATE TABLE "ProviderNotice" (
  "id" TEXT NOT NULL PRIMARY KEY,
  "providerAccountId" TEXT NOT NULL,
  "key" TEXT NOT NULL,
  "paymentId" TEXT,
  "reference" TEXT,
  "paid" BOOLEAN NOT NULL,
  "amount" BIGINT,
  "currency" TEXT,
  "receivedAt" TIMESTAMP(3) NOT NULL,
  "isOpen" BOOLEAN NOT NULL,
  FOREIGN KEY ("providerAccountId") REFERENCES "ProviderAccount" ("id")
);
CREATE INDEX "ProviderNotice_providerAccountId_key_idx" ON "ProviderNotice" ("providerAccountId", "key");
CREATE INDEX "ProviderNotice_paymentId_idx" ON "ProviderNotice" ("paymentId");
CREATE INDEX "ProviderNotice_isOpen_id_idx" ON "ProviderNotice" ("isOpen", "id");
