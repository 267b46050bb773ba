ALTER TABLE "AuditEvent" ADD COLUMN "actorKey" TEXT;
ALTER TABLE "Refund" ADD COLUMN "apiKey" TEXT;
ALTER TABLE "Credential" ADD COLUMN "createdById" TEXT;

-- The audit log already says who made each key.
UPDATE "Credential" SET "createdById" = "made"."actorId"
FROM (SELECT "actorId", ("data"::json ->> 'apiKey') AS "apiKey" FROM "AuditEvent" WHERE "type" = 'credential.created') AS "made"
WHERE "made"."apiKey" = "Credential"."apiKey";

ALTER TABLE "Payment" ADD COLUMN "isRecordedAnew" BOOLEAN NOT NULL DEFAULT false;
ALTER TABLE "Refund" ADD COLUMN "freedById" TEXT;
ALTER TABLE "Refund" ADD COLUMN "freedByName" TEXT;

CREATE TABLE "FormerId" (
  "key" TEXT NOT NULL,
  "paymentId" TEXT NOT NULL,
  "providerAccountId" TEXT NOT NULL,
  "providerReference" TEXT,
  "currency" TEXT NOT NULL,
  "amount" BIGINT NOT NULL,
  "gone" BIGINT NOT NULL,
  "lastSent" INTEGER NOT NULL,
  "byId" TEXT,
  "byName" TEXT NOT NULL,
  PRIMARY KEY ("key", "paymentId")
);

CREATE TABLE "EarlierRecord" (
  "paymentId" TEXT NOT NULL,
  "earlierId" TEXT NOT NULL,
  "lastSent" INTEGER NOT NULL,
  "amount" BIGINT,
  "gone" BIGINT NOT NULL,
  "freedById" TEXT,
  "freedByName" TEXT NOT NULL,
  PRIMARY KEY ("paymentId", "earlierId")
);
CREATE INDEX "EarlierRecord_earlierId_idx" ON "EarlierRecord" ("earlierId");

ALTER TABLE "PaymentCase" ADD COLUMN "proposedRefundId" TEXT;
ALTER TYPE "CaseKind" ADD VALUE 'paid_twice';
