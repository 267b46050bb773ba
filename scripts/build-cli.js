// Bundles the command line, the server and the worker into dist/.
import { rmSync } from "node:fs";
import { build } from "esbuild";
import { FOR_NODE } from "./bundle-tool.js";

rmSync("dist", { recursive: true, force: true });
await build({ ...FOR_NODE, entryPoints: ["lib/entry/cli/main.ts"], outdir: "dist", splitting: true });
