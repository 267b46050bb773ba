#!/usr/bin/env node
import { existsSync } from "node:fs";
import { setFlagsFromString } from "node:v8";

// Left alone, V8 lets the heap grow to four times what is live, and a file's rows are live while it is read.
setFlagsFromString("--heap-growing-percent=50");
// Optimising Prisma's query compiler takes 70 MB and a second, and what it compiles is cached anyway.
setFlagsFromString("--no-wasm-dynamic-tiering");
setFlagsFromString("--no-wasm-tier-up");

// Before anything loads: React and Next.js choose their build by this.
process.env.NODE_ENV = "production";

if (!existsSync(new URL("../dist/main.js", import.meta.url))) {
  console.error("The refund-desk command is not built. Run `npm run build`.");
  process.exit(1);
}
await import("../dist/main.js");
