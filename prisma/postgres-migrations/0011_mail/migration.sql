-- The outbox of e-mail, and the language in which each user gets theirs.
CREATE TYPE "UserLanguage" AS ENUM ('en', 'tr');
CREATE TYPE "MailStatus" AS ENUM ('pending', 'sent', 'refused', 'stopped', 'outdated', 'shown');
CREATE TYPE "MailProblem" AS ENUM ('unreachable', 'timed_out', 'tls_failed', 'login_refused', 'sender_refused', 'deferred',
  'message_refused', 'recipient_refused', 'bad_address', 'unreadable');

ALTER TABLE "User" ADD COLUMN "language" "UserLanguage" NOT NULL DEFAULT 'en';

CREATE TABLE "MailMessage" (
  "seq" SERIAL NOT NULL PRIMARY KEY,
  "id" TEXT NOT NULL,
  "kind" TEXT NOT NULL,
  "recipient" TEXT NOT NULL,
  "subject" TEXT NOT NULL,
  "userId" TEXT,
  "refundId" TEXT,
  "status" "MailStatus" NOT NULL,
  "sealedBody" TEXT,
  "tries" INTEGER NOT NULL DEFAULT 0,
  "nextAttemptAt" TIMESTAMP(3),
  "leaseId" TEXT,
  "problem" "MailProblem",
  "answer" TEXT,
  "queuedAt" TIMESTAMP(3) NOT NULL,
  "sentAt" TIMESTAMP(3),
  CONSTRAINT "MailMessage_pending_is_due" CHECK (("status" = 'pending') = ("nextAttemptAt" IS NOT NULL))
);
CREATE UNIQUE INDEX "MailMessage_id_key" ON "MailMessage" ("id");
CREATE INDEX "MailMessage_nextAttemptAt_seq_idx" ON "MailMessage" ("nextAttemptAt", "seq");
CREATE INDEX "MailMessage_status_seq_idx" ON "MailMessage" ("status", "seq");
CREATE INDEX "MailMessage_status_queuedAt_idx" ON "MailMessage" ("status", "queuedAt");
CREATE INDEX "MailMessage_refundId_idx" ON "MailMessage" ("refundId");
CREATE INDEX "MailMessage_userId_idx" ON "MailMessage" ("userId");
