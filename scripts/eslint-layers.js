// The ESLint rule that keeps imports pointing down the layers, and folders out of cycles.
import { readdirSync, readFileSync, statSync } from "node:fs";
import { posix, relative, sep } from "node:path";
import ts from "typescript";

const IS_SOURCE = /(?<!\.test)\.tsx?$/;

/** The folder that an import leads into, from the project's root. Null for a package. */
function folderOfImport(root, folder, specifier) {
  if (!/^(@\/|\.)/.test(specifier)) return null;
  const path = specifier.startsWith("@/") ? specifier.slice(2) : posix.join(folder, specifier);
  const isFolder = statSync(posix.join(root, path), { throwIfNoEntry: false })?.isDirectory();
  return isFolder ? path : posix.dirname(path);
}

const layerOf = (layers, folder) => layers.findLastIndex((layer) => `${folder}/`.startsWith(`${layer}/`));

const graphs = new Map();

/** Which folders of its own layer each folder imports. Read once for a run of ESLint. */
function graphOf(root, layers) {
  if (graphs.has(root)) return graphs.get(root);
  const graph = new Map();
  for (const top of new Set(layers.map((layer) => layer.split("/")[0]))) {
    for (const name of readdirSync(posix.join(root, top), { recursive: true })) {
      const file = posix.join(top, ...name.split(sep));
      if (!IS_SOURCE.test(file) || file.includes("/generated/")) continue;
      const folder = posix.dirname(file);
      const targets = graph.get(folder) ?? graph.set(folder, new Set()).get(folder);
      const { importedFiles } = ts.preProcessFile(readFileSync(posix.join(root, file), "utf8"));
      for (const { fileName } of importedFiles) {
        const target = folderOfImport(root, folder, fileName);
        // An import from another layer is right or wrong by itself, and must not make others look like a cycle.
        if (target && layerOf(layers, target) === layerOf(layers, folder)) targets.add(target);
      }
    }
  }
  return graphs.set(root, graph).get(root);
}

/** The shortest chain of imports from one folder to another, or null. */
function chainBetween(graph, from, to) {
  const chains = new Map([[from, [from]]]);
  for (const [folder, chain] of chains) {
    if (folder === to) return chain;
    for (const next of graph.get(folder) ?? []) if (!chains.has(next)) chains.set(next, [...chain, next]);
  }
  return null;
}

export const layersRule = {
  meta: {
    type: "problem",
    schema: [{ type: "array", items: { type: "string" } }],
    messages: {
      outside: "{{folder}} is in no layer. The layers are listed in eslint.config.js.",
      upwards: "{{from}} must not import {{to}}, which lies above it. See docs/architecture.md.",
      cycle:
        "This import closes a cycle of folders: {{chain}}. Move what both need into a folder below both.",
      parent: "Import from another folder with @/, so that its layer shows.",
    },
  },
  create(context) {
    const {
      cwd: root,
      options: [layers],
    } = context;
    const folder = posix.dirname(relative(root, context.filename).replaceAll(sep, "/"));

    function check({ source: node }) {
      const target = typeof node?.value === "string" && folderOfImport(root, folder, node.value);
      // The root holds package.json.
      if (!target || target === folder || target === ".") return;
      const report = (messageId, data) => context.report({ node, messageId, data });
      if (node.value.startsWith("../")) return report("parent");
      const [from, to] = [layerOf(layers, folder), layerOf(layers, target)];
      if (to < 0) return report("outside", { folder: target });
      if (to < from) return report("upwards", { from: layers[from], to: layers[to] });
      const chain = chainBetween(graphOf(root, layers), target, folder);
      if (chain) report("cycle", { chain: [folder, ...chain].join(" → ") });
    }

    return {
      Program(node) {
        if (layerOf(layers, folder) < 0) context.report({ node, messageId: "outside", data: { folder } });
      },
      ImportDeclaration: check,
      ImportExpression: check,
      ExportAllDeclaration: check,
      ExportNamedDeclaration: check,
    };
  },
};
