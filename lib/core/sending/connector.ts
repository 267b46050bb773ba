import type { z } from "zod";
import type { ConnectorName, Payment, ProviderAccount, RefundRecord } from "@/lib/db/models";
import type { Desk } from "@/lib/platform/context/desk";
import type { Answer } from "./answer";
import type { SaleReading } from "./check-sale";
import type { NextRequest } from "./extend-call";
import type { SaleSource } from "./sale-source";
import type { SettingsField } from "./settings-fields";

/** What it takes to talk to a provider. */
export interface Connection<Settings> {
  desk: Desk;
  settings: Settings;
  /** Aborts at the deadline. Start no request after that. */
  signal: AbortSignal;
}

export interface ConnectorCall<Settings> extends Connection<Settings> {
  account: ProviderAccount;
  /** Its `method`, `amount` and `lines` say what to send. */
  refund: RefundRecord;
  /** The send that is being made or asked about. Give the provider its id wherever it takes one. */
  attempt: { id: string; startedAt: Date; notes: string | null };
  /**
   * Comes before each further request, and before any with notes: waits for the account's rate limit, commits the
   * notes and starts the deadline anew. False when the call has lost its claim on the refund, and must stop.
   */
  nextRequest: (request: NextRequest) => Promise<boolean>;
}

export type SaleRequest<Settings> = Omit<ConnectorCall<Settings>, "attempt">;

/** The provider's id of a payment. Dots alone are none: they would be read as steps in a URL's path. */
export function referenceOf({ providerReference }: Payment): string | null {
  return providerReference && !/^\.+$/.test(providerReference) ? providerReference : null;
}

export interface ConnectionTest {
  result:
    /** The provider took the keys. That does not show that they may refund, or that a webhook secret is right. */
    | "credentials_accepted"
    /** Something answered without refusing the keys, but not in a way that proves them. */
    | "reachable"
    | "credentials_refused"
    | "unreachable"
    /** The address answers, but not as this provider does. */
    | "unexpected_answer"
    /** The connector calls no provider. */
    | "nothing_to_test";
  /** The status and the provider's own words, or the network's error. Holds no secret. */
  detail: string | null;
}

/** A request from a provider to an account's callback URL. Nothing in it is trusted yet. */
export interface Callback<Settings> {
  desk: Desk;
  account: ProviderAccount;
  settings: Settings;
  headers: Headers;
  body: Buffer;
  /** The last part of a URL that was made for one attempt. */
  token: string | null;
}

export interface Callbacks<Settings> {
  /** Whether an admin gives the provider one URL for the account, or each send names its own. */
  url: "per_account" | "per_attempt";
  /** Verifies the callback and acts on it, or throws an AppError. */
  receive(callback: Callback<Settings>): Promise<void>;
}

/** Carries refunds out at one provider. A `send` or `lookUp` that throws has answered "unknown". */
export interface Connector<Settings = unknown> {
  settingsSchema: z.ZodType<Settings>;
  fields: readonly SettingsField[];
  /** The provider's published limit, as the start value for a new account. Null when it publishes none. */
  defaultCallsPerMinute: number | null;
  /** Null when the provider never calls back. */
  callbacks: Callbacks<Settings> | null;
  send(call: ConnectorCall<Settings>): Promise<Answer>;
  /** Moves no money. */
  lookUp(call: ConnectorCall<Settings>): Promise<Answer>;
  /** Reads the sale before its first refund is sent. Left out when the provider offers no such look-up. */
  readSale?(request: SaleRequest<Settings>): Promise<SaleReading>;
  /** Left out when the provider lets no sales be read. */
  sales?: SaleSource<Settings>;
  /** Moves no money. */
  testConnection(connection: Connection<Settings>): Promise<ConnectionTest>;
}

/** The parts of a connector that has no provider behind it. */
export const WITHOUT_PROVIDER = {
  fields: [],
  defaultCallsPerMinute: null,
  callbacks: null,
  testConnection: () => Promise.resolve({ result: "nothing_to_test", detail: null }),
} satisfies Partial<Connector>;

/** What a worker is given. It sends nothing for an account whose connector is missing. */
export type Connectors = Partial<Record<ConnectorName, Connector>>;
