ALTER TABLE "Installation" ADD COLUMN "keyCheck" TEXT;

CREATE TABLE "WorkerBeat" (
  "name" TEXT NOT NULL PRIMARY KEY,
  "seenAt" DATETIME NOT NULL
);
