import { build } from "esbuild";

/** Bundles a TypeScript program into one file. It must lie inside the project, to find its packages. */
export async function bundleTool(entry, outfile, plugins = []) {
  await build({
    entryPoints: [entry],
    outfile,
    plugins,
    bundle: true,
    packages: "external",
    platform: "node",
    format: "esm",
    target: "node20",
    logLevel: "warning",
  });
}
