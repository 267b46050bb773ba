import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { packageRoot } from "@/lib/db/package-root";
import { QUERIES } from "@/lib/entry/dashboard/queries";

const METHODS = ["DELETE", "GET", "HEAD", "OPTIONS", "PATCH", "POST", "PUT"];

const built = (...path: string[]) => join(packageRoot(), ".next", ...path);
const readJson = (...path: string[]) => JSON.parse(readFileSync(built(...path), "utf8"));

/** Pairs of a compiled entry and its public path, without Next.js's own pages. */
function entries(kind: "page" | "route") {
  return Object.entries<string>(readJson("app-path-routes-manifest.json")).filter(
    ([entry, path]) => entry.endsWith(`/${kind}`) && !path.startsWith("/_"),
  );
}

export function builtPages() {
  return entries("page").map(([, path]) => path);
}

/** As "POST /api/v1/refunds". */
export async function builtRoutes() {
  const routes = [];
  for (const [entry, path] of entries("route")) {
    const { routeModule } = await createRequire(import.meta.url)(built("server", "app", `${entry}.js`));
    await routeModule.ensureUserland?.();
    routes.push(
      ...METHODS.filter((method) => method in routeModule.userland).map((method) => `${method} ${path}`),
    );
  }
  return routes;
}

/** Every server action that a browser can call, with a page that answers it. */
export function builtActions() {
  const pathOf = Object.fromEntries(entries("page"));
  const manifest: Record<string, { exportedName: string; workers: object }> = readJson(
    "server",
    "server-reference-manifest.json",
  ).node;
  return Object.entries(manifest).map(([id, { exportedName, workers }]) => ({
    id,
    name: exportedName.replace(/Action$/, ""),
    page: Object.keys(workers)
      .map((worker) => pathOf[worker.slice("app".length)])
      .find(Boolean) as string,
  }));
}

export function builtQueries() {
  return Object.entries(QUERIES).flatMap(([area, queries]) =>
    Object.keys(queries).map((name) => `${area}.${name}`),
  );
}
