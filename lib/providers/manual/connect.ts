import { z } from "zod";
import type { Connector } from "@/lib/providers/connector";
import type { Answer } from "@/lib/sending/answer";

const leaveToFinance = (): Promise<Answer> => Promise.resolve({ outcome: "pending", byHand: true });

/** For bank transfers and providers without a connector: finance pays elsewhere and records the reference. */
export const manualConnector: Connector = {
  settingsSchema: z.object({}),
  send: leaveToFinance,
  lookUp: leaveToFinance,
};
