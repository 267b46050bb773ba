// Installs and builds whatever is missing or out of date. With --no-build it stops after the Prisma client.
// It runs on a fresh clone, so it imports no package.
import { existsSync, readFileSync } from "node:fs";
import { run } from "./run.js";

const [major, minor] = process.versions.node.split(".").map(Number);
if (major < 20 || (major === 20 && minor < 19)) {
  console.error(`Refund Desk needs Node.js 20.19 or later. This is ${process.version}.`);
  process.exit(1);
}

/** npm lists what it has installed in a lock file of its own. */
function isInstalled() {
  const record = "node_modules/.package-lock.json";
  if (!existsSync(record)) return false;
  const packagesIn = (file) => JSON.parse(readFileSync(file, "utf8")).packages;
  const installed = packagesIn(record);
  return Object.entries(packagesIn("package-lock.json")).every(
    ([path, { version, optional, devOptional }]) =>
      path === "" || optional || devOptional || installed[path]?.version === version,
  );
}

if (!isInstalled()) {
  console.log("Installing. If SQLite has to be compiled, this takes about two minutes.");
  run("npm", ["ci", "--include=dev", "--prefer-offline", "--no-audit", "--no-fund"], {
    JOBS: "max",
    REFUND_DESK_SKIP_BUILD: "1",
  });
}

await import("./generate-client.js");
if (!process.argv.includes("--no-build")) await import("./build-if-stale.js");
