import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";

const BUILD_INPUTS = [
  ...["app", "components", "lib", "prisma", "scripts"],
  ...["package.json", "package-lock.json", "next.config.js", "postcss.config.js", "tsconfig.json"],
];
const NOT_BUILT = /\.test\.ts$|^lib[\\/](db[\\/]generated|testing)$/;

export const BUILD_STAMP = "dist/source-hash";

function filesIn(path) {
  if (!existsSync(path) || NOT_BUILT.test(path)) return [];
  if (!statSync(path).isDirectory()) return [path];
  return readdirSync(path)
    .sort()
    .flatMap((name) => filesIn(join(path, name)));
}

export function sourceHash() {
  const hash = createHash("sha256");
  for (const file of BUILD_INPUTS.flatMap(filesIn)) hash.update(file).update(readFileSync(file));
  return hash.digest("hex");
}
