import { fork } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { context } from "esbuild";
import { FOR_NODE } from "../bundle-tool.js";

/** Longer than a provider's call may take, and than the sample data takes to make. */
const STOP_LIMIT_MS = 60_000;

/**
 * Lets esbuild drop an unused `export const route = partnerRoute(...)`. Our server imports such files for their error
 * formats, and would otherwise carry their operations and restart for edits that Next.js has already reloaded.
 */
export const dropUnusedExports = {
  name: "drop unused exports",
  setup(build) {
    build.onLoad({ filter: /\.ts$/ }, ({ path }) => ({
      contents: readFileSync(path, "utf8").replace(/^export const \w+ = (?=\w+[<(])/gm, "$&/* @__PURE__ */ "),
      loader: "ts",
    }));
  },
};

/** One of the development mode's processes, bundled from the TypeScript file of its name in this folder. */
export async function createProgram(name, env, plugins = []) {
  const outfile = `.tools/dev/${name}.js`;
  const bundler = await context({
    ...FOR_NODE,
    entryPoints: [`scripts/dev/${name}.ts`],
    outfile,
    plugins,
    sourcemap: "linked",
    write: false,
  });
  let files = [];
  let running;

  const code = () => files.find(({ path }) => path.endsWith(".js")).hash;

  return {
    /** Rejects if the sources do not compile. esbuild has printed why. */
    async bundle() {
      files = (await bundler.rebuild()).outputFiles;
    },
    /** Whether it runs the code of the latest bundle. */
    isCurrent: () => running?.code === code(),
    /** Resolves with what the process says once it is ready, or with undefined if it ends first. */
    start() {
      mkdirSync(dirname(outfile), { recursive: true });
      for (const { path, contents } of files) writeFileSync(path, contents);
      const child = fork(outfile, { env, execArgv: ["--enable-source-maps"] });
      const ended = once(child, "exit").then(([status]) => {
        running = undefined;
        if (status !== 0) console.error(`The ${name} process has failed. It starts again at your next edit.`);
      });
      running = { child, ended, code: code() };
      return Promise.race([once(child, "message").then(([message]) => message), ended]);
    },
    async stop() {
      if (!running) return;
      const { child, ended } = running;
      if (child.connected) child.disconnect();
      const timer = setTimeout(() => child.kill("SIGKILL"), STOP_LIMIT_MS);
      await ended;
      clearTimeout(timer);
    },
  };
}
