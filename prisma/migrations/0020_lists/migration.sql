CREATE INDEX "Payment_currency_paidAt_seq_idx" ON "Payment" ("currency", "paidAt", "seq");
CREATE INDEX "Refund_dueAt_number_idx" ON "Refund" ("dueAt", "number");
CREATE INDEX "Approval_createdAt_refundId_idx" ON "Approval" ("createdAt", "refundId");
