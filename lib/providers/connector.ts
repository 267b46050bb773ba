import type { z } from "zod";
import type { ProviderAccount } from "@/lib/db/models";
import type { Desk } from "@/lib/desk/desk";
import type { RefundRecord } from "@/lib/refunds/refund-record";
import type { Answer } from "@/lib/sending/answer";

export interface ConnectorCall<Settings> {
  desk: Desk;
  account: ProviderAccount;
  settings: Settings;
  /** Its `method`, `amount` and `lines` say what to send. */
  refund: RefundRecord;
  /** The send that is being made or asked about. Give the provider its id wherever it takes one. */
  attempt: { id: string; startedAt: Date };
  /** Aborts at the deadline. Start no request after that. */
  signal: AbortSignal;
}

/** Carries refunds out at one provider. A method that throws has answered "unknown". */
export interface Connector<Settings = unknown> {
  settingsSchema: z.ZodType<Settings>;
  send(call: ConnectorCall<Settings>): Promise<Answer>;
  /** Moves no money. */
  lookUp(call: ConnectorCall<Settings>): Promise<Answer>;
}
