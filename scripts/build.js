// Builds all that the `refund-desk` command needs.
import { writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { run } from "./run.js";
import { BUILD_STAMP, sourceHash } from "./source-hash.js";

const sources = sourceHash();
await import("./generate-client.js");
await import("./build-cli.js");
const next = createRequire(import.meta.url).resolve("next/dist/bin/next");
run(process.execPath, [next, "build"], { NEXT_TELEMETRY_DISABLED: "1", NODE_ENV: "production" });
writeFileSync(BUILD_STAMP, sources);
