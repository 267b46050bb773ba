-- The latest sale and highest id in each run of 1,024 payments. A search whose matches are all old starts its scan there.
CREATE TABLE "PaymentSearch_span" (
  "span" INTEGER NOT NULL PRIMARY KEY,
  "paidAt" DATETIME NOT NULL,
  "id" TEXT NOT NULL
);
CREATE TRIGGER "Payment_index_span" AFTER INSERT ON "Payment" BEGIN
  INSERT INTO "PaymentSearch_span" ("span", "paidAt", "id") VALUES (NEW."seq" / 1024, NEW."paidAt", NEW."id")
  ON CONFLICT ("span") DO UPDATE SET "paidAt" = max("paidAt", excluded."paidAt"), "id" = max("id", excluded."id");
END;
INSERT INTO "PaymentSearch_span" SELECT "seq" / 1024, max("paidAt"), max("id") FROM "Payment" GROUP BY 1;
