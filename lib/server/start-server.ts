import { existsSync } from "node:fs";
import { join } from "node:path";
import next from "next";
import { packageRoot } from "@/lib/db/package-root";
import { currentDesk, setCurrentDesk } from "@/lib/desk/current-desk";
import type { Desk } from "@/lib/desk/desk";
import { type Address, listen, type RequestHandler, type RunningServer } from "./listen";

async function prepareNext(url: string): Promise<RequestHandler> {
  const { hostname, port } = new URL(url);
  const app = next({ dev: false, dir: packageRoot(), hostname, port: Number(port) });
  await app.prepare();
  return app.getRequestHandler();
}

/** Serves the built pages and routes. Without a PUBLIC_URL, the address that it listens on becomes it. */
export async function startServer(desk: Desk, address: Address): Promise<RunningServer> {
  if (!existsSync(join(packageRoot(), ".next", "BUILD_ID")))
    throw new Error("The pages are not built. Run `npm run build`.");
  setCurrentDesk(desk);
  let provideHandler: (handler: Promise<RequestHandler>) => void = () => {};
  const handler = new Promise<RequestHandler>((resolve) => (provideHandler = resolve));
  const server = await listen(currentDesk, address, async (request, response) =>
    (await handler)(request, response),
  );

  desk.settings.PUBLIC_URL ??= server.url;
  Object.assign(process.env, { NEXTAUTH_URL: desk.settings.PUBLIC_URL, NEXT_TELEMETRY_DISABLED: "1" });
  provideHandler(prepareNext(server.url));
  try {
    await handler;
  } catch (error) {
    await server.close();
    throw error;
  }
  return server;
}
