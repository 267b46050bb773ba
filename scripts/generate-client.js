// Generates both Prisma clients if the schema has changed, without Prisma's native engine, which needs a download.
import { spawnSync } from "node:child_process";
import { cpSync, existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { sourceHash } from "./source-hash.js";

const POSTGRES_SCHEMA = "lib/db/generated/postgres-schema";
const STAMP = "lib/db/generated/schema-hash";
const prisma = createRequire(import.meta.url).resolve("prisma/build/index.js");

function generate() {
  // PostgreSQL's schema is SQLite's with another provider, so the two cannot drift apart.
  rmSync(POSTGRES_SCHEMA, { recursive: true, force: true });
  cpSync("prisma/schema", POSTGRES_SCHEMA, { recursive: true });
  const main = `${POSTGRES_SCHEMA}/schema.prisma`;
  const derived = readFileSync(main, "utf8")
    .replace('provider = "sqlite"', 'provider = "postgresql"')
    .replace("../../lib/db/generated/sqlite", "../postgres");
  writeFileSync(main, derived);

  for (const schema of ["prisma/schema", POSTGRES_SCHEMA]) {
    const { status, stderr } = spawnSync(
      process.execPath,
      [prisma, "generate", "--no-hints", "--schema", schema],
      {
        encoding: "utf8",
        // `generate` never runs the engine, but fetches it unless this names some executable.
        env: { ...process.env, PRISMA_SCHEMA_ENGINE_BINARY: process.execPath, CHECKPOINT_DISABLE: "1" },
      },
    );
    if (status !== 0) {
      console.error(stderr);
      process.exit(1);
    }
  }
}

// The lock file holds Prisma's version.
const sources = sourceHash(["prisma/schema", "package-lock.json", "scripts/generate-client.js"]);
if (!existsSync(STAMP) || readFileSync(STAMP, "utf8") !== sources) {
  rmSync(STAMP, { force: true });
  generate();
  writeFileSync(STAMP, sources);
}
