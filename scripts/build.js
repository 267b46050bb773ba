// Builds all that the `refund-desk` command needs.
import { writeFileSync } from "node:fs";
import { runNext } from "./run.js";
import { BUILD_STAMP, sourceHash } from "./source-hash.js";

const sources = sourceHash();
await import("./generate-client.js");
await import("./build-cli.js");
runNext("build");
writeFileSync(BUILD_STAMP, sources);
