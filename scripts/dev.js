// Serves the demo from the sources: npm run dev [-- --port N]
// Next.js reloads pages and routes by itself. This restarts the worker, and our server around Next.js, when their code changes.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { watch } from "node:fs";
import { parseArgs } from "node:util";
import { openFrontDoor } from "./dev/front-door.js";
import { createProgram, dropUnusedExports } from "./dev/program.js";
import { foldersIn, sourceHash } from "./source-hash.js";

/** An editor or git writes several files for one change. */
const QUIET_MS = 100;
const WATCHED = ["lib", "prisma"];
/** What both processes read as they start, beside their code. */
const READ_AT_START = ["prisma/schema", "prisma/migrations", "next.config.ts"];

const { port } = parseArgs({
  options: { port: { type: "string", default: process.env.PORT || "3000" } },
}).values;
const door = await openFrontDoor(Number(port)).catch((error) => {
  console.error(`Cannot listen on port ${port} (${error.code}). Choose another: npm run dev -- --port 3001`);
  process.exit(1);
});

const env = {
  LOG_LEVEL: "warn",
  ...process.env,
  NODE_ENV: "development",
  PUBLIC_URL: door.url,
  // A half-written migration must never reach the database that the shell happens to name.
  DATABASE_URL: "",
  // Next.js asks the registry for its latest version, and has no switch for that. Here it gets a 404.
  npm_config_registry: `${door.url}/_next/static/`,
};
const [worker, web] = await Promise.all([
  createProgram("worker", env),
  createProgram("web", env, [dropUnusedExports]),
]);

async function generateClient() {
  const [status] = await once(
    spawn(process.execPath, ["scripts/generate-client.js"], { stdio: "inherit" }),
    "exit",
  );
  if (status !== 0) throw new Error("The Prisma client was not generated");
}

let startedWith;
let isStopping = false;

/** Restarts whichever process is behind the sources. */
async function catchUp() {
  const readAtStart = sourceHash(READ_AT_START);
  if (readAtStart !== startedWith) {
    if (startedWith) console.log("The schema, a migration or the configuration has changed. Restarting.");
    door.hold();
    // Both, because a migration may be taken back by replacing the database's file.
    await Promise.all([web.stop(), worker.stop()]);
    await generateClient();
    startedWith = readAtStart;
  }
  await Promise.all([worker.bundle(), web.bundle()]);
  if (!web.isCurrent()) door.hold();
  await Promise.all([worker, web].filter((program) => !program.isCurrent()).map((program) => program.stop()));

  if (!worker.isCurrent() && !isStopping) {
    if (!(await worker.start())) return;
    console.log("The worker is ready.");
  }
  if (!web.isCurrent() && !isStopping) {
    const ready = await web.start();
    if (!ready) return;
    door.passTo(ready.port);
    console.log(`Refund Desk, in development mode, is ready at ${door.url}`);
  }
}

const watchers = [];
let queue = Promise.resolve();
let timer;

/** Folder by folder: on Linux, a recursive watch loses sight of a file that an editor has replaced. */
function watchSources() {
  const earlier = watchers.splice(0);
  watchers.push(...[".", ...WATCHED.flatMap(foldersIn)].map((folder) => watch(folder, onChange)));
  for (const watcher of earlier) watcher.close();
}

function onChange() {
  clearTimeout(timer);
  timer = setTimeout(() => {
    queue = queue
      .then(() => {
        if (isStopping) return;
        watchSources();
        return catchUp();
      })
      .catch((error) => console.error(`${error.message.split("\n")[0]}\nWaiting for your next edit.`))
      .finally(door.giveUp);
  }, QUIET_MS);
}

for (const signal of ["SIGINT", "SIGTERM"]) {
  process.on(signal, async () => {
    isStopping = true;
    door.close();
    await Promise.all([web.stop(), worker.stop()]);
    process.exit(0);
  });
}
onChange();
