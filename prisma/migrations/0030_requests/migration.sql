CREATE INDEX "Payment_partnerId_orderId_idx" ON "Payment" ("partnerId", "orderId");

CREATE TABLE "ApiRequest" (
  "seq" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
  "id" TEXT NOT NULL,
  "receivedAt" DATETIME NOT NULL,
  "durationMs" INTEGER NOT NULL,
  "protocol" TEXT NOT NULL,
  "method" TEXT NOT NULL,
  "path" TEXT NOT NULL,
  "address" TEXT NOT NULL,
  "partnerId" TEXT,
  "apiKey" TEXT,
  "subject" TEXT,
  "outcome" TEXT NOT NULL,
  "refusalCode" TEXT,
  "refundId" TEXT,
  "refundStatus" TEXT,
  "httpStatus" INTEGER NOT NULL,
  "headers" TEXT NOT NULL,
  "requestBody" TEXT NOT NULL,
  "responseBody" TEXT NOT NULL
);
CREATE INDEX "ApiRequest_id_idx" ON "ApiRequest" ("id");
CREATE INDEX "ApiRequest_receivedAt_seq_idx" ON "ApiRequest" ("receivedAt", "seq");
CREATE INDEX "ApiRequest_partnerId_receivedAt_seq_protocol_outcome_idx" ON "ApiRequest" ("partnerId", "receivedAt", "seq", "protocol", "outcome");
CREATE INDEX "ApiRequest_protocol_receivedAt_seq_partnerId_outcome_idx" ON "ApiRequest" ("protocol", "receivedAt", "seq", "partnerId", "outcome");
CREATE INDEX "ApiRequest_outcome_receivedAt_seq_partnerId_protocol_idx" ON "ApiRequest" ("outcome", "receivedAt", "seq", "partnerId", "protocol");
CREATE INDEX "ApiRequest_subject_idx" ON "ApiRequest" ("subject");

CREATE TABLE "SpentRandomKey" (
  "credentialId" TEXT NOT NULL,
  "randomKey" TEXT NOT NULL,
  "spentAt" DATETIME NOT NULL,
  PRIMARY KEY ("credentialId", "randomKey")
);
CREATE INDEX "SpentRandomKey_spentAt_idx" ON "SpentRandomKey" ("spentAt");
