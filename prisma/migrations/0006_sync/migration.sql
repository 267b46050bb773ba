CREATE TABLE "AccountSync" (
  "providerAccountId" TEXT NOT NULL PRIMARY KEY,
  "partnerId" TEXT NOT NULL,
  "days" INTEGER NOT NULL,
  "fromDate" TEXT NOT NULL,
  "startedAt" DATETIME NOT NULL,
  "dueAt" DATETIME,
  FOREIGN KEY ("providerAccountId") REFERENCES "ProviderAccount" ("id"),
  FOREIGN KEY ("partnerId") REFERENCES "Partner" ("id")
);

CREATE TABLE "SyncDay" (
  "providerAccountId" TEXT NOT NULL,
  "date" TEXT NOT NULL,
  "readAt" DATETIME NOT NULL,
  "dueAt" DATETIME,
  PRIMARY KEY ("providerAccountId", "date"),
  FOREIGN KEY ("providerAccountId") REFERENCES "ProviderAccount" ("id")
);

CREATE TABLE "SyncState" (
  "providerAccountId" TEXT NOT NULL PRIMARY KEY,
  "source" TEXT NOT NULL,
  "holder" TEXT,
  "heldByCommand" BOOLEAN NOT NULL DEFAULT false,
  "leasedUntil" DATETIME,
  "lastPageAt" DATETIME,
  "returnsDueAt" DATETIME,
  "quietUntil" DATETIME,
  "failures" INTEGER NOT NULL DEFAULT 0,
  "failingSince" DATETIME,
  "failedAt" DATETIME,
  "failureCause" TEXT,
  "failureMessage" TEXT,
  FOREIGN KEY ("providerAccountId") REFERENCES "ProviderAccount" ("id")
);

CREATE TABLE "SyncCursor" (
  "providerAccountId" TEXT NOT NULL,
  "list" TEXT NOT NULL,
  "readingId" TEXT NOT NULL,
  "salesSince" TEXT,
  "cursor" TEXT,
  "pages" INTEGER NOT NULL,
  "startedAt" DATETIME NOT NULL,
  "failedAt" DATETIME,
  PRIMARY KEY ("providerAccountId", "list"),
  FOREIGN KEY ("providerAccountId") REFERENCES "ProviderAccount" ("id")
);

CREATE TABLE "SyncProblem" (
  "id" TEXT NOT NULL PRIMARY KEY,
  "providerAccountId" TEXT NOT NULL,
  "list" TEXT NOT NULL,
  "readingId" TEXT NOT NULL,
  "saleId" TEXT,
  "field" TEXT,
  "refusal" TEXT,
  "mayBeReturn" BOOLEAN NOT NULL,
  FOREIGN KEY ("providerAccountId") REFERENCES "ProviderAccount" ("id")
);

CREATE INDEX "SyncProblem_providerAccountId_list_idx" ON "SyncProblem" ("providerAccountId", "list");
