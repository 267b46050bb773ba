-- The outbox of e-mail, and the language in which each user gets theirs.
ALTER TABLE "User" ADD COLUMN "language" TEXT NOT NULL DEFAULT 'en';

CREATE TABLE "MailMessage" (
  "seq" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
  "id" TEXT NOT NULL,
  "kind" TEXT NOT NULL,
  "recipient" TEXT NOT NULL,
  "subject" TEXT NOT NULL,
  "userId" TEXT,
  "refundId" TEXT,
  "status" TEXT NOT NULL,
  "sealedBody" TEXT,
  "tries" INTEGER NOT NULL DEFAULT 0,
  "nextAttemptAt" DATETIME,
  "leaseId" TEXT,
  "problem" TEXT,
  "answer" TEXT,
  "queuedAt" DATETIME NOT NULL,
  "sentAt" DATETIME,
  CONSTRAINT "MailMessage_pending_is_due" CHECK (("status" = 'pending') = ("nextAttemptAt" IS NOT NULL))
);
CREATE UNIQUE INDEX "MailMessage_id_key" ON "MailMessage" ("id");
CREATE INDEX "MailMessage_nextAttemptAt_seq_idx" ON "MailMessage" ("nextAttemptAt", "seq");
CREATE INDEX "MailMessage_status_seq_idx" ON "MailMessage" ("status", "seq");
CREATE INDEX "MailMessage_status_queuedAt_idx" ON "MailMessage" ("status", "queuedAt");
CREATE INDEX "MailMessage_refundId_idx" ON "MailMessage" ("refundId");
CREATE INDEX "MailMessage_userId_idx" ON "MailMessage" ("userId");
