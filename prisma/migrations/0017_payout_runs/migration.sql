ALTER TABLE "Refund" ADD COLUMN "payoutRun" INTEGER
  CONSTRAINT "Refund_in_run_is_processing" CHECK ("payoutRun" IS NULL OR "status" = 'processing');

CREATE TABLE "PayoutRun" (
  "number" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
  "providerAccountId" TEXT NOT NULL,
  "currency" TEXT NOT NULL,
  "createdByName" TEXT NOT NULL,
  "createdAt" DATETIME NOT NULL,
  "downloads" INTEGER NOT NULL DEFAULT 0,
  FOREIGN KEY ("providerAccountId") REFERENCES "ProviderAccount" ("id")
);

CREATE TABLE "PayoutLine" (
  "runNumber" INTEGER NOT NULL,
  "refundId" TEXT NOT NULL,
  "downloadedAt" DATETIME,
  "outcome" TEXT,
  PRIMARY KEY ("runNumber", "refundId"),
  FOREIGN KEY ("runNumber") REFERENCES "PayoutRun" ("number"),
  FOREIGN KEY ("refundId") REFERENCES "Refund" ("id")
);
CREATE UNIQUE INDEX "PayoutLine_one_open_run" ON "PayoutLine" ("refundId") WHERE "outcome" IS NULL;

CREATE TABLE "BankLine" (
  "refundId" TEXT NOT NULL PRIMARY KEY,
  "date" TEXT NOT NULL,
  "receipt" TEXT,
  FOREIGN KEY ("refundId") REFERENCES "Refund" ("id")
);
