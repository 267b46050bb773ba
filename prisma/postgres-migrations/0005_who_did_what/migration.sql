ALTER TABLE "AuditEvent" ADD COLUMN "actorKey" TEXT;
ALTER TABLE "Refund" ADD COLUMN "apiKey" TEXT;
ALTER TABLE "Credential" ADD COLUMN "createdById" TEXT;

-- The audit log already says who made each key.
UPDATE "Credential" SET "createdById" = "made"."actorId"
FROM (SELECT "actorId", ("data"::json ->> 'apiKey') AS "apiKey" FROM "AuditEvent" WHERE "type" = 'credential.created') AS "made"
WHERE "made"."apiKey" = "Credential"."apiKey";
