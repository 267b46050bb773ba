ALTER TABLE "FileJob" ADD COLUMN "isDaily" BOOLEAN NOT NULL DEFAULT false;
ALTER TABLE "SyncState" ADD COLUMN "returnsReadAt" TIMESTAMP(3);

CREATE TABLE "ListedReturn" (
  "providerAccountId" TEXT NOT NULL,
  "saleId" TEXT NOT NULL,
  "key" TEXT NOT NULL,
  "date" TEXT NOT NULL,
  "data" TEXT NOT NULL,
  PRIMARY KEY ("providerAccountId", "saleId", "key")
);
CREATE INDEX "ListedReturn_providerAccountId_date_idx" ON "ListedReturn" ("providerAccountId", "date");

CREATE TABLE "ReconciledDay" (
  "providerAccountId" TEXT NOT NULL,
  "date" TEXT NOT NULL,
  "fileId" TEXT NOT NULL,
  "version" INTEGER NOT NULL,
  "isOutdated" BOOLEAN NOT NULL,
  "openDifferences" INTEGER NOT NULL,
  "rowsMade" INTEGER NOT NULL,
  "comparedAt" TIMESTAMP(3),
  "dueAt" TIMESTAMP(3),
  PRIMARY KEY ("providerAccountId", "date")
);
CREATE UNIQUE INDEX "ReconciledDay_fileId_key" ON "ReconciledDay" ("fileId");
CREATE INDEX "ReconciledDay_openDifferences_idx" ON "ReconciledDay" ("openDifferences");

CREATE TABLE "ReconciliationCursor" (
  "id" INTEGER NOT NULL PRIMARY KEY,
  "auditSeq" INTEGER NOT NULL
);
