// Builds unless the last build was made from these very sources. npm runs it after an install and before packing.
import { existsSync, readFileSync } from "node:fs";
import { run } from "./run.js";
import { BUILD_STAMP, sourceHash } from "./source-hash.js";

const isFresh =
  existsSync(".next/BUILD_ID") &&
  existsSync(BUILD_STAMP) &&
  readFileSync(BUILD_STAMP, "utf8") === sourceHash();

// set-up.js sets the variable for its own install, and then decides whether a build is needed.
if (!isFresh && !process.env.REFUND_DESK_SKIP_BUILD) {
  console.error("Building.");
  // npm pack prints the tarball's name, and callers read it from the standard output.
  run(process.execPath, ["scripts/build.js"], {}, ["ignore", 2, 2]);
}
