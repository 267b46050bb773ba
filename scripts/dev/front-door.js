import { once } from "node:events";
import { connect, createServer } from "node:net";

const NOT_RUNNING =
  "HTTP/1.1 503 Service Unavailable\r\nContent-Type: text/plain\r\nConnection: close\r\n\r\n" +
  "The server could not start. The terminal of `npm run dev` says why.\n";

/** Listens on loopback and passes connections on to the server. While that restarts, they wait instead of failing. */
export async function openFrontDoor(port) {
  let open;
  let serverPort = new Promise((resolve) => (open = resolve));

  const connections = new Set();

  const door = createServer({ noDelay: true }, async (outer) => {
    connections.add(outer);
    outer.on("close", () => connections.delete(outer)).on("error", () => outer.destroy());
    const target = await serverPort;
    if (outer.destroyed) return;
    if (!target) return void outer.resume().end(NOT_RUNNING);
    const inner = connect({ port: target, host: "127.0.0.1", noDelay: true });
    inner.on("error", () => outer.destroy());
    outer.on("close", () => inner.destroy());
    outer.pipe(inner).pipe(outer);
  });
  await once(door.listen(port, "127.0.0.1"), "listening");

  return {
    url: `http://127.0.0.1:${door.address().port}`,
    hold() {
      const openEarlier = open;
      serverPort = new Promise((resolve) => (open = resolve));
      openEarlier(serverPort);
    },
    passTo: (target) => open(target),
    /** Ends a wait that no server has ended. */
    giveUp: () => open(null),
    close() {
      door.close();
      for (const connection of connections) connection.destroy();
    },
  };
}
