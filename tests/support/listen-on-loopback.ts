import { once } from "node:events";
import type { AddressInfo, Server } from "node:net";

/** Gives the port, which is any free one unless one is named. */
export async function listenOnLoopback(server: Server, port = 0): Promise<number> {
  await once(server.listen(port, "127.0.0.1"), "listening");
  return (server.address() as AddressInfo).port;
}
