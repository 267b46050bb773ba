CREATE TYPE "NotificationFrequency" AS ENUM ('at_once', 'daily', 'never');
ALTER TABLE "User" ADD COLUMN "notificationFrequency" "NotificationFrequency" NOT NULL DEFAULT 'at_once';

CREATE TABLE "NotificationTopic" (
  "key" TEXT NOT NULL PRIMARY KEY,
  "pass" INTEGER NOT NULL,
  "foundAt" TIMESTAMP(3) NOT NULL
);

CREATE TABLE "NotificationPass" (
  "id" INTEGER NOT NULL PRIMARY KEY,
  "number" INTEGER NOT NULL
);

CREATE TABLE "NotificationRecipient" (
  "userId" TEXT NOT NULL PRIMARY KEY,
  "toldPass" INTEGER NOT NULL,
  "isApprover" BOOLEAN NOT NULL,
  "since" TIMESTAMP(3) NOT NULL,
  "sentAt" TIMESTAMP(3),
  FOREIGN KEY ("userId") REFERENCES "User" ("id")
);

CREATE TABLE "ChatChannel" (
  "id" INTEGER NOT NULL PRIMARY KEY,
  "sealedUrl" TEXT NOT NULL,
  "language" "UserLanguage" NOT NULL,
  "toldPass" INTEGER NOT NULL,
  "sentAt" TIMESTAMP(3),
  "leaseId" TEXT NOT NULL,
  "nextTryAt" TIMESTAMP(3),
  "failures" INTEGER NOT NULL,
  "triedAt" TIMESTAMP(3),
  "outcome" "DeliveryOutcome",
  "responseStatus" INTEGER,
  "errorCode" TEXT
);
