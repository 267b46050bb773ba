import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { build } from "esbuild";
import { expect, test } from "vitest";

// Next.js refuses to build a client component that reaches `import "server-only"`. That covers whatever opens the
// database or holds a secret. This test also finds the small helpers that are handed a desk and import nothing.

const SERVER_CODE =
  /import "server-only"|from "node:|^import [^;]*\b(Desk|WriteContext|Tx|Reader|Database)\b[^;]* from/m;
/** The rules page tries an amount with its matcher. Its one read is given a reader, which no browser has. */
const SHARED = ["match-rule.ts"];

const read = (file) => readFileSync(file, "utf8");

/** A browser gets a reference to a server action, not its code. */
const withoutActions = {
  name: "without actions",
  setup: ({ onLoad }) =>
    onLoad({ filter: /\.ts$/ }, ({ path }) =>
      read(path).startsWith('"use server"') ? { contents: "module.exports = {}" } : undefined,
    ),
};

async function serverCodeIn(contents) {
  const { metafile } = await build({
    stdin: { contents, resolveDir: "." },
    plugins: [withoutActions],
    bundle: true,
    packages: "external",
    platform: "node",
    format: "esm",
    metafile: true,
    write: false,
    logLevel: "error",
  });
  return Object.keys(metafile.inputs)
    .filter(
      (file) =>
        /\.tsx?$/.test(file) && !read(file).startsWith('"use server"') && SERVER_CODE.test(read(file)),
    )
    .map((file) => basename(file))
    .filter((name) => !SHARED.includes(name));
}

const filesIn = (folder) => readdirSync(folder, { recursive: true }).map((name) => join(folder, name));
const importsOf = (files) => files.map((file) => `import ${JSON.stringify(`./${file}`)};`).join("\n");

test("no client component imports server code", async () => {
  const clients = ["app", "components"]
    .flatMap(filesIn)
    .filter((file) => /\.tsx?$/.test(file) && read(file).startsWith('"use client"'));
  expect(clients.length).toBeGreaterThan(50);
  expect(await serverCodeIn(importsOf(clients))).toEqual([]);
});

test("an operation counts as server code", async () => {
  const operation = filesIn("lib").filter((file) => basename(file) === "request-refund.ts");
  expect(await serverCodeIn(importsOf(operation))).toContain("request-refund.ts");
});
