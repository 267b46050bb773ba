// Generates both Prisma clients without Prisma's native schema engine, which needs a download.
import { execFileSync } from "node:child_process";
import { cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";

const POSTGRES_SCHEMA = "lib/db/generated/postgres-schema";
const prisma = createRequire(import.meta.url).resolve("prisma/build/index.js");

// PostgreSQL's schema is SQLite's with another provider, so the two cannot drift apart.
rmSync(POSTGRES_SCHEMA, { recursive: true, force: true });
cpSync("prisma/schema", POSTGRES_SCHEMA, { recursive: true });
const main = `${POSTGRES_SCHEMA}/schema.prisma`;
const derived = readFileSync(main, "utf8")
  .replace('provider = "sqlite"', 'provider = "postgresql"')
  .replace("../../lib/db/generated/sqlite", "../postgres");
writeFileSync(main, derived);

for (const schema of ["prisma/schema", POSTGRES_SCHEMA]) {
  execFileSync(process.execPath, [prisma, "generate", "--no-hints", "--schema", schema], {
    stdio: "pipe",
    encoding: "utf8",
    // `generate` never runs the engine, but fetches it unless this names some executable.
    env: { ...process.env, PRISMA_SCHEMA_ENGINE_BINARY: process.execPath, CHECKPOINT_DISABLE: "1" },
  });
}
