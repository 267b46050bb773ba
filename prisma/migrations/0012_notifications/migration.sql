ALTER TABLE "User" ADD COLUMN "notificationFrequency" TEXT NOT NULL DEFAULT 'at_once';

CREATE TABLE "NotificationTopic" (
  "key" TEXT NOT NULL PRIMARY KEY,
  "pass" INTEGER NOT NULL,
  "foundAt" DATETIME NOT NULL
);

CREATE TABLE "NotificationPass" (
  "id" INTEGER NOT NULL PRIMARY KEY,
  "number" INTEGER NOT NULL
);

CREATE TABLE "NotificationRecipient" (
  "userId" TEXT NOT NULL PRIMARY KEY,
  "toldPass" INTEGER NOT NULL,
  "isApprover" BOOLEAN NOT NULL,
  "since" DATETIME NOT NULL,
  "sentAt" DATETIME,
  FOREIGN KEY ("userId") REFERENCES "User" ("id")
);

CREATE TABLE "ChatChannel" (
  "id" INTEGER NOT NULL PRIMARY KEY,
  "sealedUrl" TEXT NOT NULL,
  "language" TEXT NOT NULL,
  "toldPass" INTEGER NOT NULL,
  "sentAt" DATETIME,
  "leaseId" TEXT NOT NULL,
  "nextTryAt" DATETIME,
  "failures" INTEGER NOT NULL,
  "triedAt" DATETIME,
  "outcome" TEXT,
  "responseStatus" INTEGER,
  "errorCode" TEXT
);
