CREATE TABLE "WebhookEndpoint" (
  "id" TEXT NOT NULL PRIMARY KEY,
  "partnerId" TEXT NOT NULL,
  "url" TEXT NOT NULL,
  "description" TEXT,
  "format" TEXT NOT NULL,
  "sealedSecret" TEXT NOT NULL,
  "sealedPreviousSecret" TEXT,
  "previousSecretEndsAt" DATETIME,
  "createdAt" DATETIME NOT NULL,
  "disabledAt" DATETIME,
  "removedAt" DATETIME,
  FOREIGN KEY ("partnerId") REFERENCES "Partner" ("id")
);
CREATE INDEX "WebhookEndpoint_partnerId_idx" ON "WebhookEndpoint" ("partnerId");

CREATE TABLE "WebhookDelivery" (
  "seq" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
  "id" TEXT NOT NULL,
  "partnerId" TEXT NOT NULL,
  "endpointId" TEXT,
  "callbackUrl" TEXT,
  "format" TEXT NOT NULL,
  "eventId" TEXT,
  "refundId" TEXT,
  "type" TEXT NOT NULL,
  "lane" TEXT NOT NULL,
  "track" TEXT NOT NULL,
  "status" TEXT NOT NULL,
  "body" TEXT,
  "tries" INTEGER NOT NULL DEFAULT 0,
  "nextAttemptAt" DATETIME,
  "leaseId" TEXT,
  "createdAt" DATETIME NOT NULL,
  FOREIGN KEY ("endpointId") REFERENCES "WebhookEndpoint" ("id"),
  CONSTRAINT "WebhookDelivery_one_receiver" CHECK (("endpointId" IS NULL) <> ("callbackUrl" IS NULL)),
  CONSTRAINT "WebhookDelivery_pending_is_due" CHECK (("status" = 'pending') = ("nextAttemptAt" IS NOT NULL))
);
CREATE UNIQUE INDEX "WebhookDelivery_id_key" ON "WebhookDelivery" ("id");
CREATE INDEX "WebhookDelivery_nextAttemptAt_seq_lane_idx" ON "WebhookDelivery" ("nextAttemptAt", "seq", "lane");
CREATE INDEX "WebhookDelivery_partnerId_seq_idx" ON "WebhookDelivery" ("partnerId", "seq");
CREATE INDEX "WebhookDelivery_partnerId_status_seq_idx" ON "WebhookDelivery" ("partnerId", "status", "seq");
CREATE INDEX "WebhookDelivery_lane_seq_idx" ON "WebhookDelivery" ("lane", "seq");
CREATE INDEX "WebhookDelivery_lane_status_seq_idx" ON "WebhookDelivery" ("lane", "status", "seq");
CREATE INDEX "WebhookDelivery_refundId_seq_idx" ON "WebhookDelivery" ("refundId", "seq");
CREATE INDEX "WebhookDelivery_createdAt_idx" ON "WebhookDelivery" ("createdAt");

CREATE TABLE "WebhookAttempt" (
  "seq" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
  "deliverySeq" INTEGER NOT NULL,
  "startedAt" DATETIME NOT NULL,
  "durationMs" INTEGER NOT NULL,
  "outcome" TEXT NOT NULL,
  "responseStatus" INTEGER,
  "detail" TEXT,
  FOREIGN KEY ("deliverySeq") REFERENCES "WebhookDelivery" ("seq") ON DELETE CASCADE
);
CREATE INDEX "WebhookAttempt_deliverySeq_seq_idx" ON "WebhookAttempt" ("deliverySeq", "seq");
