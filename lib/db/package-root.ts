import "server-only";
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

/** The folder that holds the migrations and the built pages, whether this runs from source or from a bundle. */
export function packageRoot(): string {
  let folder = dirname(fileURLToPath(import.meta.url));
  while (!existsSync(join(folder, "prisma", "migrations"))) {
    if (dirname(folder) === folder)
      throw new Error("The installation is incomplete: prisma/migrations is missing");
    folder = dirname(folder);
  }
  return folder;
}
