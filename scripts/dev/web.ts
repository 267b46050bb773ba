// The development mode's server. Next.js compiles and reloads the pages, the routes and all that they import.
import { withDesk } from "@/lib/entry/cli/shared/with-desk";
import { startServer } from "@/lib/entry/server/start-server";
import { DATA_DIR, runAsChild } from "./child";

await runAsChild((readyUntilStopped) =>
  withDesk({ dataDir: DATA_DIR, kind: "demo" }, async (desk) => {
    const server = await startServer(desk, { port: 0, host: "127.0.0.1" }, { dev: true });
    // Next.js begins to take websockets at its first request, and an open page reconnects at once.
    await fetch(`${server.url}/robots.txt`, { method: "HEAD" });
    await readyUntilStopped({ port: Number(new URL(server.url).port) });
    await server.close();
  }),
);
