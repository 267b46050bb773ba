import { once } from "node:events";

/** No setting changes it, because the development mode may delete it. */
export const DATA_DIR = "data-dev";

export type ReadyUntilStopped = (message: { port?: number }) => Promise<unknown>;

/** Runs a program under scripts/dev.js, which stops it by closing their channel. So it cannot outlive that process. */
export async function runAsChild(
  work: (readyUntilStopped: ReadyUntilStopped) => Promise<void>,
): Promise<never> {
  // Ctrl-C reaches every process of the terminal. The parent decides when this one stops.
  process.on("SIGINT", () => {});
  try {
    await work(async (message) => {
      if (!process.connected) return;
      process.send?.(message);
      await once(process, "disconnect");
    });
  } catch (error) {
    console.error(error);
    process.exit(1);
  }
  // Next.js leaves its watchers open.
  process.exit(0);
}
