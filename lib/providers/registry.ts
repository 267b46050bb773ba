import type { ConnectorName } from "@/lib/db/models";
import type { Connector } from "./connector";
import { manualConnector } from "./manual/connect";
import { sandboxConnector } from "./sandbox/connect";

export type Connectors = Partial<Record<ConnectorName, Connector>>;

export const CONNECTORS: Connectors = {
  manual: manualConnector,
  sandbox: sandboxConnector,
};
