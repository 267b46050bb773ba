import { textOf } from "@/lib/base/spreadsheets/cell";
import { quoted } from "@/lib/base/spreadsheets/file-problem";
import { forEachPaced, type Pace } from "@/lib/base/spreadsheets/pace";
import { isZoneName } from "@/lib/base/spreadsheets/read-zone";
import { foldText } from "@/lib/base/text/fold-text";
import type { Concern, Question } from "./choices";
import { type Header, keyOf } from "./columns";
import { NOT_PAID } from "./meanings";
import type { Table } from "./read-table";
import { VOCABULARY } from "./vocabulary";

// Headers and words are matched in their folded form.
const REFUND_HEADER =
  /refund|\biade|geri odeme|charge ?d?[ -]?back|dispute|itiraz|ters ibraz|revers|\bvoid|cancel|\biptal|\breturned|credit (memo|note)|erstatt|storn/;
/** What may be refunded, and until when, is no news of a refund. */
const ABOUT_TERMS =
  /refundable|cancell?able|edilebilir|policy|politika|kosul|window|deadline|suresi|son (iade|iptal)|url|link/;
const FAILURE_HEADER =
  /fail|declin|reject|\berr(or)? (code|message|msg)|basarisiz|\bhata (kodu|mesaji)|\bre[dt] (nedeni|sebebi|kodu)/;
/** A bank answers 00 for what it has paid. */
const RESPONSE_HEADER = /(response|return|result) code|(cevap|yanit|donus|sonuc) kodu/;
const UNPAID_HEADER =
  /^(outstanding( balance| amount)?|(amount|balance) due|kalan (borc|odeme)|acik bakiye)$/;
const SIDE_HEADER = /^(b ?\/ ?a|d ?\/ ?c|dr ?\/ ?cr|borc ?\/? ?alacak|debit ?\/? ?credit)$/;
const DEBIT = /^(b|d|dr|borc|debit)$/;
const SUCCESS_HEADER =
  /^(is )?(paid|captured|success(ful)?|approved|settled|odendi|basarili|onaylandi)( mi| mu)?\??$/;
const ZONE_HEADER = /time ?zone|^tz$|saat dilimi|zaman dilimi|(utc|gmt) offset/;
/** A parcel that is pending or has failed says nothing of its payment. */
const DELIVERY_HEADER = /ship|fulfil|deliver|kargo|teslim|gonderi|fatura|invoice|mail|sms/;
const REFUND_WORD = /\b(refund(ed|s)?|iade(si)?|chargeback|ters ibraz|iptal(i)?)\b/;

const NOTHING =
  /^([\s\-–—]*|[^\d\p{L}]*(tl|try|usd|eur|gbp)? ?0[0.,]* ?(tl|try|usd|eur|gbp|[^\d\p{L}]*)|n\/?a|null|none|yok)$/iu;
const NO = /^(no|n|false|hayir|h|yanlis|0)$/;
const MAX_WORD_LENGTH = 40;
const MAX_PHRASE_WORDS = 3;
const MAX_REMEMBERED_VALUES = 1000;

const isSomething = (text: string): boolean => !NOTHING.test(text) && !NO.test(foldText(text));

const isPaidWord = (text: string): boolean =>
  /^(200|ok)$/i.test(text) || VOCABULARY.statuses.get(keyOf(text)) === "paid";

function concernOfValue(
  text: string,
  asksStatus: { failed: boolean; pending: boolean },
): Concern | undefined {
  if (text.length > MAX_WORD_LENGTH || text.includes("@")) return undefined;
  if (isZoneName(text)) return "time_zone";
  if (/\d/.test(text)) return undefined;
  const [type, status] = [VOCABULARY.types.get(keyOf(text)), VOCABULARY.statuses.get(keyOf(text))];
  if (type === "refund" || type === "cancel" || type === "chargeback") return "refunds";
  // "Red" is a colour far more often than it is Turkish.
  if (status === "failed") return asksStatus.failed && text.length > 3 ? "failures" : undefined;
  if (status === "pending") return asksStatus.pending ? "failures" : undefined;
  if (status) return status === "paid" ? undefined : "refunds";
  const words = foldText(text).replaceAll("-", " ");
  const isPhrase =
    words.split(" ").length <= MAX_PHRASE_WORDS &&
    !ABOUT_TERMS.test(words) &&
    !/\b(no|not|non|yok|edilmedi|edilemez|edilebilir)\b/.test(words);
  return isPhrase && REFUND_WORD.test(words) ? "refunds" : undefined;
}

const wordsOf = (header: string): string =>
  foldText(header.replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2")).replace(/[-_]/g, " ");

export const speaksOfRefunds = (header: string): boolean =>
  REFUND_HEADER.test(wordsOf(header)) &&
  !/after|before|net|less|sonrasi|haric|\(-/i.test(header) &&
  !ABOUT_TERMS.test(wordsOf(header));

/** Gives what a value of this column would make a person want to know. */
function judgeOf({ text: header }: Header, hasStatus: boolean): (text: string) => Concern | undefined {
  const name = wordsOf(header);
  if (ABOUT_TERMS.test(name)) return () => undefined;
  if (REFUND_HEADER.test(name)) return (text) => (isSomething(text) ? "refunds" : undefined);
  if (FAILURE_HEADER.test(name)) return (text) => (isSomething(text) ? "failures" : undefined);
  if (UNPAID_HEADER.test(name)) return (text) => (isSomething(text) ? "failures" : undefined);
  if (RESPONSE_HEADER.test(name))
    return (text) => (isSomething(text) && !isPaidWord(text) ? "failures" : undefined);
  if (SIDE_HEADER.test(name)) return (text) => (DEBIT.test(foldText(text)) ? "debits" : undefined);
  if (ZONE_HEADER.test(name)) return (text) => (isSomething(text) ? "time_zone" : undefined);
  const isOfPayment = !DELIVERY_HEADER.test(name);
  const asksStatus = { failed: isOfPayment, pending: isOfPayment && !hasStatus };
  const isFlag = SUCCESS_HEADER.test(name);
  return (text) => (isFlag && NO.test(foldText(text)) ? "failures" : concernOfValue(text, asksStatus));
}

/** One question for each column that is not read, but whose name or values speak of refunds, failures or a zone. */
export async function unreadColumnQuestions(table: Table, pace: Pace): Promise<Question[]> {
  const { rows, headers, columns, known, setAside, words } = table;
  const harmless = new Set(known?.harmless.map(keyOf));
  const read = new Set(Object.values(columns).map((column) => column?.index));
  const questions: Question[] = [];

  for (const [index, header] of headers.entries()) {
    if (read.has(index) || setAside.includes(header.name) || harmless.has(keyOf(header.text))) continue;
    const [judge, seen] = [judgeOf(header, Boolean(columns.status)), new Set([""])];
    let isAsked = false;
    await forEachPaced(rows, pace, ({ line, cells }) => {
      const text = textOf(cells[index] ?? "");
      if (isAsked || seen.has(text)) return;
      const concern = judge(text);
      // Why a row failed is no news, where its status says that it did.
      const status = concern === "failures" && textOf(cells[columns.status?.index ?? -1] ?? "");
      if (status && NOT_PAID.includes(words.statuses.get(keyOf(status)))) return;
      if (seen.size < MAX_REMEMBERED_VALUES) seen.add(text);
      if (!concern || (concern === "time_zone" && columns.time_zone)) return;
      isAsked = true;
      const example = { column: header.name, row: line, value: quoted(text) };
      questions.push({
        about: "unread",
        key: keyOf(header.name),
        concern,
        options: [{ value: "ignore" }],
        example,
      });
    });
  }
  return questions;
}
