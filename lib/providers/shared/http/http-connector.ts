import type { z } from "zod";
import { tidyForeignText } from "@/lib/base/text/schemas";
import type { Answer } from "@/lib/core/sending/answer";
import type { SaleReading } from "@/lib/core/sending/check-sale";
import {
  type Connection,
  type ConnectionTest,
  type Connector,
  type ConnectorCall,
  referenceOf,
  type SaleRequest,
} from "@/lib/core/sending/connector";
import { otherCurrency, refuseUnlessWhole } from "@/lib/core/sending/judge-answer";
import { fieldsOf } from "@/lib/core/sending/settings-fields";
import { type Client, createClient, type HttpSettings } from "./client";
import { type HttpSales, saleSourceOf } from "./http-sales";
import { beforeSending } from "./sort-result";

export interface HttpConnection<Settings> extends Connection<Settings> {
  client: Client;
}

export interface HttpSaleRequest<Settings> extends SaleRequest<Settings>, HttpConnection<Settings> {
  /** The provider's id of the payment. */
  reference: string;
}

export interface HttpCall<Settings> extends ConnectorCall<Settings>, HttpSaleRequest<Settings> {}

interface Definition<Settings> extends Pick<Connector<Settings>, "defaultCallsPerMinute" | "callbacks"> {
  settingsSchema: z.ZodObject & z.ZodType<Settings>;
  send: (call: HttpCall<Settings>) => Promise<Answer>;
  lookUp: (call: HttpCall<Settings>) => Promise<Answer>;
  readSale?: (request: HttpSaleRequest<Settings>) => Promise<SaleReading>;
  sales?: HttpSales<Settings>;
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
  const reference = referenceOf(call.refund.payment);
  if (!reference) return NO_REFERENCE;
  const client = createClient(call);
  const answer = await work({ ...call, client, reference });
  return {
    ...answer,
    message: answer.message && client.redact(answer.message),
    transcript: client.transcript(),
  };
}

/**
 * What no person can waive, since more or other money would leave than was approved: a void that is not of the whole
 * sale, another currency, and a part on a day when the provider would cancel all.
 */
async function refuseUnwaivable<Settings>(
  call: HttpCall<Settings>,
  readSale: Definition<Settings>["readSale"],
): Promise<Answer | null> {
  const { refund } = call;
  if (!readSale || refund.payment.saleCheck === "matched") return null;
  const reading = await readSale(call);
  if (refund.method === "void") {
    if (reading.outcome === "missing") return refuseUnlessWhole(refund, null);
    return reading.outcome === "read" ? refuseUnlessWhole(refund, reading.sale) : beforeSending(reading);
  }
  if (reading.outcome !== "read") return null;
  const { currency, laterDate, amount } = reading.sale;
  if (currency && currency !== refund.currency) return otherCurrency(refund, currency);
  const message = "Not sent: the provider dates the sale today, and would cancel all of it.";
  return laterDate && amount !== refund.amount
    ? { outcome: "not_sent", cause: "day_end", code: "day_end", message }
    : null;
}

async function read<Settings extends HttpSettings>(
  request: SaleRequest<Settings>,
  readSale: NonNullable<Definition<Settings>["readSale"]>,
): Promise<SaleReading> {
  const reference = referenceOf(request.refund.payment);
  if (!reference) return { outcome: "missing" };
  const client = createClient(request);
  const reading = await readSale({ ...request, client, reference });
  if (reading.outcome === "read" || reading.outcome === "missing") return reading;
  return {
    ...reading,
    message: reading.message && client.redact(reading.message),
    transcript: client.transcript(),
  };
}

/** A connector for a provider's HTTP API, with a redacted transcript of each call. */
export function httpConnector<Settings extends HttpSettings>({
  send,
  lookUp,
  readSale,
  sales,
  testConnection,
  ...facts
}: Definition<Settings>): Connector<Settings> {
  return {
    ...facts,
    fields: fieldsOf(facts.settingsSchema),
    send: (call) => run(call, async (ready) => (await refuseUnwaivable(ready, readSale)) ?? send(ready)),
    readSale: readSale && ((request) => read(request, readSale)),
    sales: sales && saleSourceOf(sales),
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
