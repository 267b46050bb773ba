-- The customer's page and e-mails to customers. A link is derived from its refund's id, so no row is rewritten.
ALTER TABLE "Installation" ADD COLUMN "sealedLinkKey" TEXT;
ALTER TABLE "Refund" ADD COLUMN "statusLinkSalt" TEXT;
ALTER TABLE "Partner" ADD COLUMN "customerMailLanguage" TEXT;

CREATE TABLE "PartnerLogo" (
  "partnerId" TEXT NOT NULL PRIMARY KEY,
  "dataUrl" TEXT NOT NULL,
  FOREIGN KEY ("partnerId") REFERENCES "Partner" ("id") ON DELETE CASCADE
);

CREATE TABLE "CustomerMailTask" (
  "id" TEXT NOT NULL PRIMARY KEY,
  "refundId" TEXT NOT NULL,
  "dueAt" DATETIME NOT NULL
);
CREATE INDEX "CustomerMailTask_dueAt_idx" ON "CustomerMailTask" ("dueAt");

CREATE TABLE "CustomerMailState" (
  "refundId" TEXT NOT NULL PRIMARY KEY,
  "toldPaid" BIGINT
);
