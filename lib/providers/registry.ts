import type { Connector } from "@/lib/core/sending/connector";
import type { ConnectorName } from "@/lib/db/models";
import { iyzicoConnector } from "./iyzico/connect";
import { manualConnector } from "./manual/connect";
import { netahsilatConnector } from "./netahsilat/connect";
import { paynetConnector } from "./paynet/connect";
import { payporterConnector } from "./payporter/connect";
import { paytalyaConnector } from "./paytalya/connect";
import { sandboxConnector } from "./sandbox/connect";

export const CONNECTORS: Record<ConnectorName, Connector> = {
  manual: manualConnector,
  sandbox: sandboxConnector,
  paytalya: paytalyaConnector,
  payporter: payporterConnector,
  iyzico: iyzicoConnector,
  paynet: paynetConnector,
  netahsilat: netahsilatConnector,
};
