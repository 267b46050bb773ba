import { availableParallelism } from "node:os";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

export default defineConfig(({ mode }) => ({
  resolve: {
    alias: {
      "@": fileURLToPath(new URL(".", import.meta.url)),
      "server-only": "next/dist/compiled/server-only/empty.js",
    },
  },
  test: {
    include: ["{app,components,lib,tests}/**/*.test.ts"],
    // Every other test runs on both databases.
    exclude: [mode === "postgres" ? "**/*.sqlite.test.ts" : "**/*.postgres.test.ts"],
    globalSetup: mode === "postgres" ? ["tests/support/set-up-postgres.ts"] : [],
    setupFiles: ["tests/support/seed-properties.ts"],
    // Each test opens its own database, so files can share a process and the compiled Prisma client.
    isolate: false,
    // The default leaves a core idle. Many more would outgrow the connections of the test PostgreSQL.
    maxWorkers: Math.min(availableParallelism(), 4),
    execArgv: [
      // As in bin/refund-desk.js: optimising Prisma's query compiler costs more than it saves.
      ...["--no-wasm-dynamic-tiering", "--no-wasm-tier-up"],
      // What a test allocates dies with it, and is cheapest to collect while it is young.
      ...["--min-semi-space-size=64", "--max-semi-space-size=64"],
    ],
    testTimeout: 120_000,
    hookTimeout: 60_000,
    expect: { poll: { timeout: 30_000, interval: 10 } },
  },
}));
