import { v4 as uuidv4 } from "uuid";
import { z } from "zod";
import { dateIn } from "@/lib/base/calendar/business-day";
import { addMs, DAY_MS } from "@/lib/base/calendar/clock";
import { writeJson } from "@/lib/base/text/parse-json";
import { PAYNET_CALENDAR } from "@/lib/core/refunds/choose-method";
import type { Answer } from "@/lib/core/sending/answer";
import type { SaleReading } from "@/lib/core/sending/check-sale";
import type { ConnectionTest } from "@/lib/core/sending/connector";
import { saleMoneyOf } from "@/lib/core/sending/judge-answer";
import { isOnThisMachine } from "@/lib/core/sending/settings-fields";
import { sortCode } from "@/lib/core/sending/sort-code";
import { CALLBACKS_PATH } from "@/lib/providers/shared/callback-url";
import {
  type HttpCall,
  type HttpConnection,
  httpConnector,
  type HttpSaleRequest,
} from "@/lib/providers/shared/http/http-connector";
import { probe } from "@/lib/providers/shared/http/probe";
import { type Failure, type Readable, unreadable } from "@/lib/providers/shared/http/sort-result";
import { looseBoolean, looseText } from "@/lib/providers/shared/wire-values";
import { callbackTokenOf, receiveVerdict } from "./connect-callback";
import { headersOf, KNOWN_CODES, resultOf, type Settings, settingsSchema } from "./connect-request";
import { paynetSales } from "./connect-sales";
import { PAYNET_CODES as CODES, PAYNET_PATHS, paynetCheckSchema, paynetHundredths } from "./wire";

type Call = HttpCall<Settings>;

const reversalListSchema = z.object({
  has_more: looseBoolean,
  Data: z.array(z.object({ id: looseText })),
});

const PAGE_SIZE = 200;
const MAX_PAGES = 5;

function answerOf(reply: Readable): Answer {
  const { code, message } = resultOf(reply);
  if (code === null) return unreadable(reply);
  if (reply.ok && code === String(CODES.success))
    return { outcome: "pending", code, message: "Paynet has taken the request and will review it." };
  return sortCode(KNOWN_CODES, { code, message }, "refusal");
}

type Checked = z.output<typeof paynetCheckSchema>["Data"][number];

/** The sale's row, or null if Paynet has none. */
async function check({
  client,
  settings,
  reference,
}: HttpSaleRequest<Settings>): Promise<Checked | Failure | null> {
  const body = writeJson({ xact_id: reference });
  const reply = await client.request({
    method: "POST",
    path: PAYNET_PATHS.check,
    headers: headersOf(settings),
    body,
  });
  if (reply.failure) return reply.failure;
  const { code, message } = resultOf(reply);
  if (code === String(CODES.noData)) return null;
  if (code !== null && code !== String(CODES.success)) {
    const refusal = sortCode(KNOWN_CODES, { code, message }, "refusal");
    return refusal.outcome === "not_sent" ? refusal : { outcome: "unknown", code, message };
  }
  const rows = reply.ok ? paynetCheckSchema.safeParse(reply.json).data?.Data : undefined;
  if (!rows) return unreadable(reply);
  return rows.find((row) => row.is_succeed) ?? rows[0] ?? null;
}

/** Paynet's pages write a date as dd.mm.yyyy, and its clients read ISO 8601. */
function dateOf(text: string | null): string {
  return (text ?? "").replace(/^(\d\d)\.(\d\d)\.(\d{4})/, "$3-$2-$1").slice(0, 10);
}

/** Paynet tells nothing of a sale's refunds. */
async function readSale(request: HttpSaleRequest<Settings>): Promise<SaleReading> {
  const row = await check(request);
  if (!row) return { outcome: "missing" };
  if ("outcome" in row) return row;
  const { desk, refund } = request;
  const money = saleMoneyOf(refund, { decimal: row.amount, currency: row.currency });
  if (!money) return unreadable({ status: 200 });
  const { timeZone } = PAYNET_CALENDAR;
  const today = dateIn(desk.clock.now(), timeZone);
  const isLater = dateOf(row.xact_date) === today && dateIn(refund.payment.paidAt, timeZone) < today;
  return {
    outcome: "read",
    sale: {
      ...money,
      id: row.id ? String(row.id) : undefined,
      isUnpaid: row.is_succeed === false,
      laterDate: isLater ? today : undefined,
    },
  };
}

/** The callback is the only news of a verdict, so nothing is sent while it could not arrive. */
function findObstacle({ desk, settings }: Call): Answer | null {
  const { PUBLIC_URL } = desk.settings;
  if (!PUBLIC_URL || (isOnThisMachine(PUBLIC_URL) && !isOnThisMachine(settings.baseUrl))) {
    const message = "Set PUBLIC_URL to an address that Paynet can reach: it reports each verdict there.";
    return { outcome: "not_sent", cause: "settings", code: "settings", message };
  }
  return null;
}

async function send(call: Call): Promise<Answer> {
  const { desk, client, settings, account, refund, attempt } = call;
  const obstacle = findObstacle(call);
  if (obstacle) return obstacle;
  const amount = paynetHundredths(refund.amount, refund.currency);
  if (amount === null)
    return {
      outcome: "declined",
      code: "amount_not_supported",
      message: "Not sent: Paynet takes only two decimals.",
    };
  const token = callbackTokenOf(desk, attempt.id);
  client.addSecret(token);
  const succeedUrl = `${desk.settings.PUBLIC_URL}${CALLBACKS_PATH}/${account.id}/${token}`;
  const body = writeJson({ xact_id: call.reference, amount, succeedUrl });
  const reply = await client.request({
    method: "POST",
    path: PAYNET_PATHS.refund,
    headers: headersOf(settings),
    body,
  });
  return reply.failure ?? answerOf(reply);
}

/** Paynet documents neither the amount nor the verdict of a listed request. So this informs a person, and resolves nothing. */
async function lookUp(call: Call): Promise<Answer> {
  const { client, settings, account, refund, attempt } = call;
  const sale = await check(call);
  if (sale && "outcome" in sale) return sale;
  if (!sale?.id) return unreadable({ status: 200 });
  const datab = dateIn(attempt.startedAt, account.timeZone);
  const datbi = dateIn(addMs(attempt.startedAt, DAY_MS), account.timeZone);
  let count = 0;
  let more = true;
  for (let page = 0; more && page < MAX_PAGES; page += 1) {
    const reply = await client.request({
      method: "POST",
      path: PAYNET_PATHS.reversals,
      headers: headersOf(settings),
      listsOthers: true,
      body: writeJson({ datab, datbi, limit: PAGE_SIZE, starting_after: page * PAGE_SIZE }),
    });
    if (reply.failure) return reply.failure;
    const list = reply.ok ? reversalListSchema.safeParse(reply.json).data : undefined;
    if (!list)
      return resultOf(reply).code === null ? unreadable(reply) : { outcome: "unknown", ...resultOf(reply) };
    count += list.Data.filter((row) => row.id === sale.id).length;
    more = list.has_more === true;
  }
  const message = `No verdict has come from Paynet. Requests for this payment in its list from ${datab}: ${count}${more ? " or more" : ""}.`;
  return { outcome: refund.status === "processing" ? "pending" : "unknown", code: "no_verdict", message };
}

async function testConnection({ client, settings }: HttpConnection<Settings>): Promise<ConnectionTest> {
  const body = writeJson({ reference_no: uuidv4() });
  let refusal: ConnectionTest | undefined;
  const test = await probe(
    client,
    { method: "POST", path: PAYNET_PATHS.check, headers: headersOf(settings), body },
    (reply) => {
      const { code, message } = resultOf(reply);
      if (KNOWN_CODES.sendAgain?.[code ?? ""] === "settings")
        refusal = { result: "credentials_refused", detail: message };
      return code !== null && !refusal;
    },
  );
  return refusal ?? test;
}

export const paynetConnector = httpConnector<Settings>({
  settingsSchema,
  defaultCallsPerMinute: null,
  callbacks: { url: "per_attempt", receive: receiveVerdict },
  send,
  lookUp,
  readSale,
  sales: paynetSales,
  testConnection,
});
