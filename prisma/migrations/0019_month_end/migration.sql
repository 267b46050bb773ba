CREATE TABLE "ClosedMonth" (
  "id" TEXT NOT NULL PRIMARY KEY,
  "sandbox" BOOLEAN NOT NULL,
  "currency" TEXT NOT NULL,
  "month" TEXT NOT NULL,
  "totals" TEXT NOT NULL,
  "closedById" TEXT NOT NULL,
  "closedAt" DATETIME NOT NULL
);
CREATE UNIQUE INDEX "ClosedMonth_sandbox_currency_month_key" ON "ClosedMonth" ("sandbox", "currency", "month");

CREATE TABLE "ClosedMonthPart" (
  "closedMonthId" TEXT NOT NULL,
  "lastNumber" INTEGER NOT NULL,
  "lines" TEXT NOT NULL,
  PRIMARY KEY ("closedMonthId", "lastNumber"),
  FOREIGN KEY ("closedMonthId") REFERENCES "ClosedMonth" ("id")
);

CREATE INDEX "Refund_month_end_idx" ON "Refund"
  ("settledAt", "createdAt", "status", "currency", "sandbox", "providerAccountId", "partnerId", "amount", "commission");
