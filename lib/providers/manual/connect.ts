import { z } from "zod";
import type { Answer } from "@/lib/core/sending/answer";
import { type Connector, WITHOUT_PROVIDER } from "@/lib/core/sending/connector";

const leaveToFinance = (): Promise<Answer> => Promise.resolve({ outcome: "pending", byHand: true });

/** Calls nobody. Finance makes the payment itself, by transfer or in a panel, and then records it. */
export const manualConnector: Connector = {
  ...WITHOUT_PROVIDER,
  settingsSchema: z.object({}),
  send: leaveToFinance,
  lookUp: leaveToFinance,
};
