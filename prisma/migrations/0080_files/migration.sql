CREATE TABLE "FileJob" (
  "id" TEXT NOT NULL PRIMARY KEY,
  "kind" TEXT NOT NULL,
  "status" TEXT NOT NULL,
  "version" INTEGER NOT NULL,
  "fileName" TEXT NOT NULL,
  "createdById" TEXT NOT NULL,
  "createdByName" TEXT NOT NULL,
  "partnerId" TEXT,
  "providerAccountId" TEXT,
  "periodFrom" TEXT,
  "periodTo" TEXT,
  "choices" TEXT NOT NULL,
  "layout" TEXT,
  "tally" TEXT NOT NULL,
  "problem" TEXT,
  "leasedUntil" DATETIME,
  "purgeAt" DATETIME,
  "createdAt" DATETIME NOT NULL
);
CREATE INDEX "FileJob_status_idx" ON "FileJob" ("status");
CREATE INDEX "FileJob_purgeAt_idx" ON "FileJob" ("purgeAt");

CREATE TABLE "FileChunk" (
  "jobId" TEXT NOT NULL,
  "position" INTEGER NOT NULL,
  "sealed" TEXT NOT NULL,
  PRIMARY KEY ("jobId", "position"),
  FOREIGN KEY ("jobId") REFERENCES "FileJob" ("id")
);

CREATE TABLE "FileRow" (
  "jobId" TEXT NOT NULL,
  "position" INTEGER NOT NULL,
  "outcome" TEXT NOT NULL,
  "data" TEXT NOT NULL,
  PRIMARY KEY ("jobId", "position"),
  FOREIGN KEY ("jobId") REFERENCES "FileJob" ("id")
);
CREATE INDEX "FileRow_jobId_outcome_position_idx" ON "FileRow" ("jobId", "outcome", "position");

CREATE TABLE "StatementColumns" (
  "providerAccountId" TEXT NOT NULL PRIMARY KEY,
  "columns" TEXT NOT NULL
);
