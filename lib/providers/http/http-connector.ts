import type { z } from "zod";
import type { Connection, ConnectionTest, Connector, ConnectorCall } from "@/lib/providers/connector";
import { fieldsOf } from "@/lib/providers/settings-fields";
import type { Answer } from "@/lib/sending/answer";
import { tidyForeignText } from "@/lib/text/schemas";
import { type Client, createClient, type HttpSettings } from "./client";

export interface HttpConnection<Settings> extends Connection<Settings> {
  client: Client;
}

export interface HttpCall<Settings> extends ConnectorCall<Settings>, HttpConnection<Settings> {
  /** The provider's id of the payment. */
  reference: string;
}

interface Definition<Settings> extends Pick<Connector<Settings>, "defaultCallsPerMinute" | "callbacks"> {
  settingsSchema: z.ZodObject & z.ZodType<Settings>;
  send: (call: HttpCall<Settings>) => Promise<Answer>;
  lookUp: (call: HttpCall<Settings>) => Promise<Answer>;
  testConnection: (connection: HttpConnection<Settings>) => Promise<ConnectionTest>;
}

const MAX_DETAIL_LENGTH = 300;

/** Our own reference is never tried instead: at the provider it could name another payment. */
const NO_REFERENCE: Answer = {
  outcome: "declined",
  code: "provider_reference_missing",
  message:
    "Not sent: the payment was recorded without a providerReference, which is the provider's id of it.",
};

async function run<Settings extends HttpSettings>(
  call: ConnectorCall<Settings>,
  work: (call: HttpCall<Settings>) => Promise<Answer>,
): Promise<Answer> {
  const reference = call.refund.payment.providerReference;
  // Dots alone would be read as steps in a URL's path.
  if (!reference || /^\.+$/.test(reference)) return NO_REFERENCE;
  const client = createClient(call);
  const answer = await work({ ...call, client, reference });
  return {
    ...answer,
    message: answer.message && client.redact(answer.message),
    transcript: client.transcript(),
  };
}

/** A connector for a provider's HTTP API, with a redacted transcript of each call. */
export function httpConnector<Settings extends HttpSettings>({
  send,
  lookUp,
  testConnection,
  ...facts
}: Definition<Settings>): Connector<Settings> {
  return {
    ...facts,
    fields: fieldsOf(facts.settingsSchema),
    send: (call) => run(call, send),
    async lookUp(call) {
      const answer = await run(call, lookUp);
      // A look-up that could not be made says nothing, and no provider promises that what it does not list is unpaid.
      return answer.outcome === "not_sent" ? { ...answer, outcome: "unknown" } : answer;
    },
    async testConnection(connection) {
      const client = createClient(connection);
      const { result, detail } = await testConnection({ ...connection, client });
      return { result, detail: detail && tidyForeignText(client.redact(detail), MAX_DETAIL_LENGTH) };
    },
  };
}
