CREATE TABLE "DailyTotal" (
  "measure" TEXT NOT NULL,
  "sandbox" BOOLEAN NOT NULL,
  "currency" TEXT NOT NULL,
  "date" TEXT NOT NULL,
  "providerAccountId" TEXT NOT NULL,
  "category" TEXT NOT NULL,
  "count" INTEGER NOT NULL,
  "sum" BIGINT NOT NULL,
  PRIMARY KEY ("measure", "sandbox", "currency", "date", "providerAccountId", "category")
);
CREATE INDEX "DailyTotal_date_idx" ON "DailyTotal" ("date");

CREATE TABLE "Recount" (
  "id" INTEGER NOT NULL PRIMARY KEY,
  "before" TEXT NOT NULL,
  CONSTRAINT "Recount_one_row" CHECK ("id" = 1)
);

CREATE INDEX "Refund_amount_number_idx" ON "Refund" ("amount", "number");
