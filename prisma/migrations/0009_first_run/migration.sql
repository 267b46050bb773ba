-- The guided first run. An installation that already holds payments was set up without it.
ALTER TABLE "Installation" ADD COLUMN "businessName" TEXT;
ALTER TABLE "Installation" ADD COLUMN "skipsFirstRun" BOOLEAN NOT NULL DEFAULT false;
UPDATE "Installation" SET "skipsFirstRun" = true WHERE EXISTS (SELECT 1 FROM "Payment");
