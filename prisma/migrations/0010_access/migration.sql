ALTER TABLE "User" ADD COLUMN "oidcIdentity" TEXT;
ALTER TABLE "User" ADD COLUMN "lastSignInAt" DATETIME;

CREATE TABLE "Session" (
  "id" TEXT NOT NULL PRIMARY KEY,
  "userId" TEXT NOT NULL,
  "twoStepPassed" BOOLEAN NOT NULL,
  "createdAt" DATETIME NOT NULL,
  "expiresAt" DATETIME NOT NULL,
  FOREIGN KEY ("userId") REFERENCES "User" ("id")
);
CREATE INDEX "Session_userId_idx" ON "Session" ("userId");

CREATE TABLE "AccessLink" (
  "tokenHash" TEXT NOT NULL PRIMARY KEY,
  "purpose" TEXT NOT NULL,
  "userId" TEXT,
  "issuedById" TEXT,
  "expiresAt" DATETIME NOT NULL,
  FOREIGN KEY ("userId") REFERENCES "User" ("id")
);
CREATE INDEX "AccessLink_userId_idx" ON "AccessLink" ("userId");

CREATE TABLE "Authenticator" (
  "userId" TEXT NOT NULL PRIMARY KEY,
  "secret" TEXT NOT NULL,
  "confirmedAt" DATETIME,
  "lastStep" INTEGER NOT NULL,
  FOREIGN KEY ("userId") REFERENCES "User" ("id")
);

CREATE TABLE "RecoveryCode" (
  "userId" TEXT NOT NULL,
  "codeHash" TEXT NOT NULL,
  PRIMARY KEY ("userId", "codeHash"),
  FOREIGN KEY ("userId") REFERENCES "User" ("id")
);

CREATE TABLE "SignInThrottle" (
  "key" TEXT NOT NULL PRIMARY KEY,
  "tries" INTEGER NOT NULL,
  "resetsAt" DATETIME NOT NULL
);
CREATE INDEX "SignInThrottle_resetsAt_idx" ON "SignInThrottle" ("resetsAt");
