import { z } from "zod";
import { type Connector, WITHOUT_PROVIDER } from "@/lib/providers/connector";
import type { Answer } from "@/lib/sending/answer";

const leaveToFinance = (): Promise<Answer> => Promise.resolve({ outcome: "pending", byHand: true });

/** Calls nobody. Finance makes the payment itself, by transfer or in a panel, and then records it. */
export const manualConnector: Connector = {
  ...WITHOUT_PROVIDER,
  settingsSchema: z.object({}),
  send: leaveToFinance,
  lookUp: leaveToFinance,
};
