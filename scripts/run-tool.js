// Runs a development tool that is written in TypeScript: node scripts/run-tool.js <entry> [arguments]
import { join } from "node:path";
import { bundleTool } from "./bundle-tool.js";
import { run } from "./run.js";

const [entry, ...args] = process.argv.slice(2);
if (!entry) {
  console.error("Usage: node scripts/run-tool.js <entry> [arguments]");
  process.exit(1);
}
const bundle = join(".tools", `${entry.replace(/\W+/g, "-")}.js`);
await bundleTool(entry, bundle);
run(process.execPath, [bundle, ...args]);
