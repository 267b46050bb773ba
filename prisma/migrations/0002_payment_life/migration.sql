ALTER TABLE "Payment" ADD COLUMN "chargedBack" BIGINT NOT NULL DEFAULT 0
  CONSTRAINT "Payment_chargebacks_are_of_paid" CHECK ("chargedBack" = 0 OR ("chargedBack" > 0 AND "status" NOT IN ('pending', 'failed')));
ALTER TABLE "Payment" ADD COLUMN "excess" BIGINT NOT NULL DEFAULT 0;
ALTER TABLE "Payment" ADD COLUMN "hold" TEXT;
ALTER TABLE "Payment" ADD COLUMN "retiredAt" DATETIME
  CONSTRAINT "Payment_retired_is_failed" CHECK ("retiredAt" IS NULL OR "status" = 'failed');
ALTER TABLE "Payment" ADD COLUMN "importId" TEXT;
CREATE INDEX "Payment_of_import" ON "Payment" ("importId", "seq") WHERE "importId" IS NOT NULL;

ALTER TABLE "Item" ADD COLUMN "isShipping" BOOLEAN NOT NULL DEFAULT false;
CREATE INDEX "Item_at_provider" ON "Item" ("providerReference") WHERE "providerReference" IS NOT NULL;
ALTER TABLE "Proposal" ADD COLUMN "amount" BIGINT;
ALTER TABLE "ProviderAccount" ADD COLUMN "settingsVersion" INTEGER NOT NULL DEFAULT 0;
ALTER TABLE "Attempt" ADD COLUMN "settingsVersion" INTEGER NOT NULL DEFAULT 0;
ALTER TABLE "Attempt" ADD COLUMN "surplus" BIGINT;
ALTER TABLE "FileJob" ADD COLUMN "undoneAt" DATETIME;

CREATE TABLE "Chargeback" (
  "paymentId" TEXT NOT NULL,
  "reference" TEXT NOT NULL,
  "amount" BIGINT NOT NULL,
  "status" TEXT NOT NULL,
  "createdAt" DATETIME NOT NULL,
  "updatedAt" DATETIME NOT NULL,
  PRIMARY KEY ("paymentId", "reference"),
  FOREIGN KEY ("paymentId") REFERENCES "Payment" ("id"),
  CONSTRAINT "Chargeback_positive_amount" CHECK ("amount" > 0)
);
CREATE INDEX "Chargeback_status_updatedAt_idx" ON "Chargeback" ("status", "updatedAt");

CREATE TABLE "PaymentCase" (
  "id" TEXT NOT NULL PRIMARY KEY,
  "paymentId" TEXT NOT NULL,
  "kind" TEXT NOT NULL,
  "amount" BIGINT NOT NULL,
  "data" TEXT NOT NULL,
  "openedAt" DATETIME NOT NULL,
  "proposal" TEXT,
  "proposedAmount" BIGINT,
  "evidence" TEXT,
  "proposedById" TEXT,
  "proposedByName" TEXT,
  "outcome" TEXT,
  "closedById" TEXT,
  "closedAt" DATETIME,
  FOREIGN KEY ("paymentId") REFERENCES "Payment" ("id"),
  CONSTRAINT "PaymentCase_takes_two_people" CHECK ("outcome" IS NULL OR "outcome" NOT IN ('recovered', 'written_off', 'mistake', 'corrected', 'won', 'separate', 'same_refund', 'overruled')
    OR ("proposedByName" IS NOT NULL AND "closedById" IS NOT NULL AND "closedById" <> coalesce("proposedById", '')))
);
CREATE INDEX "PaymentCase_paymentId_idx" ON "PaymentCase" ("paymentId");
CREATE INDEX "PaymentCase_outcome_id_idx" ON "PaymentCase" ("outcome", "id");

CREATE TABLE "ReportedRefund" (
  "id" TEXT NOT NULL PRIMARY KEY,
  "paymentId" TEXT NOT NULL,
  "source" TEXT NOT NULL,
  "key" TEXT NOT NULL,
  "amount" BIGINT NOT NULL,
  "refundId" TEXT,
  "excess" BIGINT NOT NULL,
  "importId" TEXT,
  FOREIGN KEY ("paymentId") REFERENCES "Payment" ("id")
);
CREATE INDEX "ReportedRefund_paymentId_idx" ON "ReportedRefund" ("paymentId");

CREATE TABLE "WaitingLine" (
  "partnerId" TEXT NOT NULL,
  "reference" TEXT NOT NULL,
  "source" TEXT NOT NULL,
  "key" TEXT NOT NULL,
  "currency" TEXT NOT NULL,
  "data" TEXT NOT NULL,
  "importId" TEXT,
  PRIMARY KEY ("partnerId", "reference", "source", "key")
);

CREATE TABLE "ImportMapping" (
  "partnerId" TEXT NOT NULL,
  "headersHash" TEXT NOT NULL,
  "choices" TEXT NOT NULL,
  PRIMARY KEY ("partnerId", "headersHash")
);

-- A chargeback may take money that is already reserved, so this is no check constraint: only new reservations must fit.
CREATE TRIGGER "Payment_never_more_than_is_left" BEFORE UPDATE OF "reserved" ON "Payment"
WHEN NEW."reserved" > OLD."reserved" AND NEW."refunded" + NEW."reserved" + NEW."chargedBack" + NEW."excess" > NEW."amount" AND NEW."chargedBack" + NEW."excess" > 0
BEGIN SELECT RAISE(ABORT, 'Payment_never_more_than_is_left'); END;

-- The search index follows corrections.
CREATE TRIGGER "Payment_reindex_search" AFTER UPDATE OF "searchText" ON "Payment" WHEN NEW."searchText" <> OLD."searchText" BEGIN
  INSERT INTO "PaymentSearch" ("PaymentSearch", "rowid", "searchText") VALUES ('delete', OLD."seq", OLD."searchText");
  INSERT INTO "PaymentSearch" ("rowid", "searchText") VALUES (NEW."seq", NEW."searchText");
END;
CREATE TRIGGER "Payment_reindex_span" AFTER UPDATE OF "paidAt" ON "Payment" BEGIN
  UPDATE "PaymentSearch_span" SET "paidAt" = max("paidAt", NEW."paidAt") WHERE "span" = NEW."seq" / 1024;
END;

-- What earlier imports recorded as refunded was a total, which later files must not count again.
INSERT INTO "ReportedRefund" ("id", "paymentId", "source", "key", "amount", "refundId", "excess")
SELECT r."id", r."paymentId", 'total', CAST(r."amount" AS TEXT), r."amount", r."id", 0
FROM "RefundKey" k JOIN "Refund" r ON r."id" = k."refundId" WHERE k."key" = 'outside:import:' || r."paymentId";

-- Overpayments that stood only in a timeline become open cases. A provider that repeated its answer has paid once.
INSERT INTO "ReportedRefund" ("id", "paymentId", "source", "key", "amount", "excess")
SELECT 'late ' || "refundId", "paymentId", 'late', "refundId", 0, max(json_extract("data", '$.overpaid'))
FROM "AuditEvent" WHERE "type" = 'refund.found_paid' AND json_extract("data", '$.overpaid') > 0 GROUP BY "paymentId", "refundId";
UPDATE "Payment" SET "excess" = (SELECT sum(r."excess") FROM "ReportedRefund" r WHERE r."paymentId" = "Payment"."id")
WHERE "id" IN (SELECT "paymentId" FROM "ReportedRefund" WHERE "source" = 'late');
INSERT INTO "PaymentCase" ("id", "paymentId", "kind", "amount", "data", "openedAt")
SELECT "id", "id", 'overpaid', "refunded" + "excess" - "amount", '{}', "updatedAt" FROM "Payment"
WHERE "id" IN (SELECT "paymentId" FROM "ReportedRefund" WHERE "source" = 'late') AND "refunded" + "excess" > "amount";
-- Open refunds that no longer fit beside such an overpayment are held, and a person must hear of it.
INSERT INTO "PaymentCase" ("id", "paymentId", "kind", "amount", "data", "openedAt")
SELECT (SELECT min(r."id") FROM "Refund" r WHERE r."paymentId" = "Payment"."id"), "id", 'chargeback',
  "reserved" - max("amount" - "refunded" - "excess", 0), '{}', "updatedAt" FROM "Payment"
WHERE "id" IN (SELECT "paymentId" FROM "ReportedRefund" WHERE "source" = 'late') AND "reserved" > max("amount" - "refunded" - "excess", 0);

-- A payment with a provider's item id that an earlier payment of its account has too may be a second record of that sale.
INSERT INTO "PaymentCase" ("id", "paymentId", "kind", "amount", "data", "openedAt")
SELECT min(i."id"), p."id", 'duplicate', p."amount", '{"otherId":"' || min(earlier."id") || '"}', p."updatedAt"
FROM "Item" i
JOIN "Item" j ON j."providerReference" = i."providerReference" AND j."paymentId" <> i."paymentId"
JOIN "Payment" p ON p."id" = i."paymentId"
JOIN "Payment" earlier ON earlier."id" = j."paymentId" AND earlier."providerAccountId" = p."providerAccountId" AND earlier."seq" < p."seq"
WHERE i."providerReference" IS NOT NULL AND p."status" <> 'failed' AND earlier."status" <> 'failed'
GROUP BY p."id", p."amount", p."updatedAt";
UPDATE "Payment" SET "hold" = 'duplicate' WHERE "id" IN (SELECT "paymentId" FROM "PaymentCase" WHERE "kind" = 'duplicate');

-- A contradicted refund holds its whole payment.
INSERT INTO "PaymentCase" ("id", "paymentId", "kind", "amount", "data", "openedAt")
SELECT min("id") || ' contradicted', "paymentId", 'contradicted', sum("amount"), '{}', max("updatedAt")
FROM "Refund" WHERE "attention" = 'mismatch' GROUP BY "paymentId";
UPDATE "Payment" SET "hold" = 'contradicted' WHERE "id" IN (SELECT "paymentId" FROM "PaymentCase" WHERE "kind" = 'contradicted');
