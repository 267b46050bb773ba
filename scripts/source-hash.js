import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";

const BUILD_INPUTS = [
  ...["app", "components", "lib", "prisma", "scripts"],
  ...["package.json", "package-lock.json", "next.config.ts", "postcss.config.js", "tsconfig.json"],
];
const NOT_BUILT = /\.test\.ts$|^lib[\\/]db[\\/]generated$/;

export const BUILD_STAMP = "dist/source-hash";

function filesIn(path) {
  if (!existsSync(path) || NOT_BUILT.test(path)) return [];
  if (!statSync(path).isDirectory()) return [path];
  return readdirSync(path)
    .sort()
    .flatMap((name) => filesIn(join(path, name)));
}

/** A hash of the names and contents of these files and folders, by default all that a build is made from. */
export function sourceHash(paths = BUILD_INPUTS) {
  const hash = createHash("sha256");
  for (const file of paths.flatMap(filesIn)) hash.update(file).update(readFileSync(file));
  return hash.digest("hex");
}

/** A folder of sources, and all those below it. */
export function foldersIn(folder) {
  if (NOT_BUILT.test(folder)) return [];
  const inner = readdirSync(folder, { withFileTypes: true }).filter((entry) => entry.isDirectory());
  return [folder, ...inner.flatMap(({ name }) => foldersIn(join(folder, name)))];
}
