import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";

/** Runs a command with its output shown, and ends this process if it fails. */
export function run(command, args, env = {}, stdio = "inherit") {
  const { status, error } = spawnSync(command, args, {
    stdio,
    env: { ...process.env, ...env },
    shell: command === "npm" && process.platform === "win32",
  });
  if (error) throw error;
  if (status !== 0) process.exit(status ?? 1);
}

export function runNext(command) {
  const next = createRequire(import.meta.url).resolve("next/dist/bin/next");
  run(process.execPath, [next, command], { NEXT_TELEMETRY_DISABLED: "1", NODE_ENV: "production" });
}
