import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { packageRoot } from "@/lib/db/package-root";
import type { Environment } from "@/lib/platform/context/settings";

export interface Ended {
  status: number | null;
  stdout: string;
  stderr: string;
}

export interface RunningCommand {
  child: ChildProcess;
  ended: Promise<Ended>;
  /** Resolves with the match once the command has printed it. */
  printed(pattern: RegExp): Promise<RegExpExecArray>;
  stop(signal?: NodeJS.Signals): Promise<Ended>;
}

/** A copy of the command other than this checkout's, and the folder to run it in. */
export interface Installed {
  bin: string;
  cwd: string;
}

/** Starts the built `refund-desk` with no settings but those given. */
export function startCommand(
  args: readonly string[],
  environment: Environment,
  installed?: Installed,
): RunningCommand {
  const env = { PATH: process.env.PATH, ...environment } as unknown as NodeJS.ProcessEnv;
  const { bin, cwd } = installed ?? { bin: join(packageRoot(), "bin", "refund-desk.js") };
  if (!installed && !existsSync(join(packageRoot(), "dist", "main.js")))
    throw new Error("This test starts the built command. Run `npm run build` first.");
  const child = spawn(process.execPath, [bin, ...args], { env, cwd });
  const output = { stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"] as const) {
    child[stream].setEncoding("utf8").on("data", (text: string) => (output[stream] += text));
  }
  const ended = once(child, "close").then(() => ({ status: child.exitCode, ...output }));
  return {
    child,
    ended,
    async printed(pattern) {
      for (;;) {
        const match = pattern.exec(output.stdout);
        if (match) return match;
        const news = await Promise.race([once(child.stdout, "data"), ended]);
        if (!Array.isArray(news))
          throw new Error(`The command ended before it printed ${pattern}:\n${output.stderr}`);
      }
    },
    stop(signal = "SIGTERM") {
      child.kill(signal);
      return ended;
    },
  };
}

export function runCommand(
  args: readonly string[],
  environment: Environment,
  input?: string,
): Promise<Ended> {
  const { child, ended } = startCommand(args, environment);
  if (input !== undefined) child.stdin?.end(input);
  return ended;
}

/** Starts `serve` or `demo` on a free port, and resolves once it is ready. */
export async function startServing(
  args: readonly string[],
  environment: Environment,
  installed?: Installed,
): Promise<RunningCommand & { url: string }> {
  const running = startCommand([...args, "--port", "0"], environment, installed);
  const [, url = ""] = await running.printed(/ready at (\S+)\n/);
  return { ...running, url };
}
