import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import next from "next";
import { z } from "zod";
import { packageRoot } from "@/lib/db/package-root";
import { currentDesk, setCurrentDesk } from "@/lib/platform/context/current-desk";
import type { Desk } from "@/lib/platform/context/desk";
import { type Address, listen, type RequestHandler, type RunningServer } from "./listen";

/**
 * Gives Next.js the configuration that the build recorded, as its own standalone server does. Otherwise it would
 * compile next.config.ts at every start, and download a compiler where none is installed.
 */
function loadBuiltConfig(): void {
  const built = join(packageRoot(), ".next");
  if (!existsSync(join(built, "BUILD_ID"))) throw new Error("The pages are not built. Run `npm run build`.");
  const { config } = z
    .object({ config: z.looseObject({}) })
    .parse(JSON.parse(readFileSync(join(built, "required-server-files.json"), "utf8")));
  process.env.__NEXT_PRIVATE_STANDALONE_CONFIG = JSON.stringify(config);
}

async function prepareNext(url: string, dev: boolean): Promise<RequestHandler> {
  const { hostname, port } = new URL(url);
  const app = next({ dev, dir: packageRoot(), hostname, port: Number(port) });
  await app.prepare();
  return app.getRequestHandler();
}

/**
 * Serves the built pages and routes, or with `dev` their sources.
 * Without a PUBLIC_URL, the address that it listens on becomes it.
 */
export async function startServer(
  desk: Desk,
  address: Address,
  { dev = false } = {},
): Promise<RunningServer> {
  if (!dev) loadBuiltConfig();
  setCurrentDesk(desk);
  let provideHandler: (handler: Promise<RequestHandler>) => void = () => {};
  const handler = new Promise<RequestHandler>((resolve) => (provideHandler = resolve));
  const server = await listen(currentDesk, address, async (request, response) =>
    (await handler)(request, response),
  );

  desk.settings.PUBLIC_URL ??= server.url;
  Object.assign(process.env, { NEXTAUTH_URL: desk.settings.PUBLIC_URL, NEXT_TELEMETRY_DISABLED: "1" });
  provideHandler(prepareNext(server.url, dev));
  try {
    await handler;
  } catch (error) {
    await server.close();
    throw error;
  }
  return server;
}
