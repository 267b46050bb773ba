import { availableParallelism } from "node:os";
import { setFlagsFromString } from "node:v8";
import { defineConfig } from "@playwright/test";

// As in bin/refund-desk.js. Each worker loads this file, and runs a server.
setFlagsFromString("--no-wasm-dynamic-tiering");
setFlagsFromString("--no-wasm-tier-up");

export default defineConfig({
  testDir: "e2e",
  // Each test has an installation of its own, and each worker a server and a browser.
  fullyParallel: true,
  // One more than the cores, because a test often waits for its browser.
  workers: Math.min(availableParallelism() + 1, 4),
  retries: 0,
  forbidOnly: true,
  timeout: 120_000,
  expect: { timeout: 20_000 },
  reporter: "list",
  // The server runs inside the test process, and its build needs no compiling.
  build: { external: ["**/.next/**"] },
  use: {
    actionTimeout: 20_000,
    viewport: { width: 1360, height: 860 },
    locale: "en-GB",
    // Not the business's time zone, so that a date shown in the browser's own is noticed.
    timezoneId: "America/New_York",
    screenshot: "only-on-failure",
  },
});
