import type { Connector } from "@/lib/core/sending/connector";
import type { Refund } from "@/lib/db/models";
import type { Job } from "@/lib/entry/worker/job";
import { createRefundJob } from "@/lib/entry/worker/refund-job";
import type { ProtocolName } from "@/lib/features/request-log/protocol-names";
import { sandboxConnector } from "@/lib/providers/sandbox/connect";
import { type ProtocolClients, protocolClients, REFUND_CALLS, type WireAnswer } from "./call-protocols";
import type { TestDesk, TestDeskOptions } from "./open-test-desk";
import { serveRoutes } from "./serve-routes";
import { testDesk } from "./test-desk";

export interface ServedProtocols extends ProtocolClients {
  t: TestDesk;
  url: string;
  refundBy(protocol: ProtocolName, payment: string, kurus: number, headers?: object): Promise<WireAnswer>;
  /** All refunds, oldest first. */
  refunds(): Promise<Refund[]>;
}

/** A test desk behind a loopback server, with its partner's client for each protocol. */
export async function serveProtocols(options?: TestDeskOptions): Promise<ServedProtocols> {
  const t = await testDesk(options);
  const url = await serveRoutes(t);
  const clients = protocolClients(url, t.partner);
  return {
    t,
    url,
    ...clients,
    refundBy(protocol, payment, kurus, headers) {
      const [route, body, own] = REFUND_CALLS[protocol](payment, kurus);
      return clients[protocol](route, body, { ...own, ...headers });
    },
    refunds: () => t.desk.db.read.refund.findMany({ orderBy: { number: "asc" } }),
  };
}

/** Jobs under which the sandbox bank answers as the test says. */
export function bankAnswering(send: Connector["send"]): Job[] {
  const lookUp: Connector["lookUp"] = () => Promise.resolve({ outcome: "unknown" });
  return [createRefundJob({ sandbox: { ...sandboxConnector, send, lookUp } })];
}
