#!/usr/bin/env node
// Before anything loads: React and Next.js choose their build by this.
process.env.NODE_ENV = "production";

await import("../dist/main.js");
