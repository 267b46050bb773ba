-- Photos and PDFs on requests, notes and evidence.
CREATE TABLE "Attachment" (
  "id" TEXT NOT NULL PRIMARY KEY,
  "name" TEXT,
  "type" TEXT NOT NULL,
  "size" INTEGER NOT NULL,
  "sha256" TEXT NOT NULL,
  "sealedKey" TEXT,
  "uploadedById" TEXT NOT NULL,
  "uploadedByName" TEXT NOT NULL,
  "uploadedAt" DATETIME NOT NULL,
  "linkedAt" DATETIME,
  "purpose" TEXT,
  "paymentId" TEXT,
  "refundId" TEXT,
  "findingId" TEXT,
  "removedAt" DATETIME,
  "removedByName" TEXT,
  CONSTRAINT "Attachment_removed_keeps_nothing" CHECK ("removedAt" IS NULL OR ("name" IS NULL AND "sealedKey" IS NULL))
);

CREATE INDEX "Attachment_linkedAt_uploadedAt_idx" ON "Attachment" ("linkedAt", "uploadedAt");
CREATE INDEX "Attachment_paymentId_idx" ON "Attachment" ("paymentId");
CREATE INDEX "Attachment_refundId_idx" ON "Attachment" ("refundId");
CREATE INDEX "Attachment_findingId_idx" ON "Attachment" ("findingId");

CREATE TABLE "AttachmentChunk" (
  "attachmentId" TEXT NOT NULL,
  "position" INTEGER NOT NULL,
  "sealed" BLOB NOT NULL,
  PRIMARY KEY ("attachmentId", "position"),
  FOREIGN KEY ("attachmentId") REFERENCES "Attachment" ("id")
);
