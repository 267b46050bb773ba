import { build } from "esbuild";

/** What every bundle for Node.js has in common. */
export const FOR_NODE = {
  bundle: true,
  packages: "external",
  platform: "node",
  format: "esm",
  target: "node20",
  logLevel: "warning",
};

/** Bundles a TypeScript program into one file. It must lie inside the project, to find its packages. */
export async function bundleTool(entry, outfile, plugins = []) {
  await build({ ...FOR_NODE, entryPoints: [entry], outfile, plugins });
}
