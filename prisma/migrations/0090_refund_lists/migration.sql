CREATE INDEX "Refund_providerAccountId_number_idx" ON "Refund" ("providerAccountId", "number");
CREATE INDEX "Refund_source_number_idx" ON "Refund" ("source", "number");
CREATE INDEX "Refund_reason_number_idx" ON "Refund" ("reason", "number");
CREATE INDEX "Refund_currency_number_idx" ON "Refund" ("currency", "number");
