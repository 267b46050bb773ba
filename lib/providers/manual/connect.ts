import { z } from "zod";
import { type Connector, WITHOUT_PROVIDER } from "@/lib/providers/connector";
import type { Answer } from "@/lib/sending/answer";

const leaveToFinance = (): Promise<Answer> => Promise.resolve({ outcome: "pending", byHand: true });

/** For bank transfers and providers without a connector: finance pays elsewhere and records the reference. */
export const manualConnector: Connector = {
  ...WITHOUT_PROVIDER,
  settingsSchema: z.object({}),
  send: leaveToFinance,
  lookUp: leaveToFinance,
};
