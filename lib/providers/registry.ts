import type { ConnectorName } from "@/lib/db/models";
import type { Connector } from "./connector";
import { iyzicoConnector } from "./iyzico/connect";
import { manualConnector } from "./manual/connect";
import { netahsilatConnector } from "./netahsilat/connect";
import { paynetConnector } from "./paynet/connect";
import { payporterConnector } from "./payporter/connect";
import { paytalyaConnector } from "./paytalya/connect";
import { sandboxConnector } from "./sandbox/connect";

/** What a worker is given. It sends nothing for an account whose connector is missing. */
export type Connectors = Partial<Record<ConnectorName, Connector>>;

export const CONNECTORS: Record<ConnectorName, Connector> = {
  manual: manualConnector,
  sandbox: sandboxConnector,
  paytalya: paytalyaConnector,
  payporter: payporterConnector,
  iyzico: iyzicoConnector,
  paynet: paynetConnector,
  netahsilat: netahsilatConnector,
};
