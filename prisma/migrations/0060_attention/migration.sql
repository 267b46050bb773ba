CREATE TABLE "Proposal" (
  "id" TEXT NOT NULL PRIMARY KEY,
  "refundId" TEXT NOT NULL,
  "kind" TEXT NOT NULL,
  "evidence" TEXT NOT NULL,
  "refundVersion" INTEGER NOT NULL,
  "basis" TEXT NOT NULL,
  "proposedById" TEXT NOT NULL,
  "createdAt" DATETIME NOT NULL,
  "outcome" TEXT,
  "closedById" TEXT,
  "closedAt" DATETIME,
  FOREIGN KEY ("refundId") REFERENCES "Refund" ("id"),
  FOREIGN KEY ("proposedById") REFERENCES "User" ("id"),
  CONSTRAINT "Proposal_takes_two_people" CHECK ("outcome" IS NULL OR "outcome" <> 'confirmed' OR ("closedById" IS NOT NULL AND "closedById" <> "proposedById"))
);
CREATE INDEX "Proposal_refundId_idx" ON "Proposal" ("refundId");
CREATE INDEX "Proposal_outcome_kind_idx" ON "Proposal" ("outcome", "kind");
