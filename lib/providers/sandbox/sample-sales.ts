import { startOfDate } from "@/lib/base/calendar/business-day";
import { addMs, MINUTE_MS } from "@/lib/base/calendar/clock";
import { dateSchema } from "@/lib/base/calendar/schemas";
import { sum } from "@/lib/base/money/spread";
import { sha256 } from "@/lib/base/text/hash";
import type { FetchedSale } from "@/lib/core/sending/sale-source";

export const SALES_PER_DAY = 12;
const MINUTES_APART = (24 * 60) / SALES_PER_DAY;

const CUSTOMERS = ["Ada Örnek", "Baran Deneme", "Ceren Numune", "Deniz Misal", "Ece Taslak", "Fırat Temsil"];
const GOODS = ["KUPA-01", "HAVLU-02", "LAMBA-03", "DEFTER-04", "CEZVE-05", "YORGAN-06", "VAZO-07"];

/** SBX-20260615-07 is the seventh sale of that date, and WEB-20260615-07 its order. */
function sampleSale(date: string, index: number, timeZone: string): FetchedSale {
  const number = `${date.replaceAll("-", "")}-${String(index + 1).padStart(2, "0")}`;
  const bytes = Buffer.from(sha256(number), "hex");
  const roll = (at: number, sides: number): number => bytes.readUInt16BE(at * 2) % sides;
  const items = Array.from({ length: 1 + roll(0, 3) }, (_, line) => ({
    id: `SBX-${number}-${line + 1}`,
    shopItemId: GOODS[(roll(1, GOODS.length) + line) % GOODS.length],
    amount: BigInt(99_90 + roll(2 + line, 60) * 10_00),
  }));
  const customer = roll(5, CUSTOMERS.length);
  return {
    id: `SBX-${number}`,
    orderId: `WEB-${number}`,
    status: "captured",
    amount: sum(items.map(({ amount }) => amount)),
    currency: "TRY",
    paidAt: addMs(
      startOfDate(date, timeZone),
      (index * MINUTES_APART + roll(6, MINUTES_APART / 2)) * MINUTE_MS,
    ),
    customer: { name: CUSTOMERS[customer], email: `customer${customer + 1}@example.com` },
    card: { maskedPan: `454360******${4242 + customer}`, scheme: "visa" },
    items,
  };
}

/** The sales that the simulated bank has made on a date by `now`. They follow from the date, so none is stored. */
export function sampleSalesOn(date: string, timeZone: string, now: Date): FetchedSale[] {
  const sales = Array.from({ length: SALES_PER_DAY }, (_, index) => sampleSale(date, index, timeZone));
  return sales.filter(({ paidAt }) => paidAt <= now);
}

/** The sale that has this id or order id. */
export function findSampleSale(text: string, timeZone: string, now: Date): FetchedSale | undefined {
  const date = dateSchema.safeParse(text.replace(/^[A-Z]{3}-(\d{4})(\d\d)(\d\d)-\d\d$/, "$1-$2-$3")).data;
  return date
    ? sampleSalesOn(date, timeZone, now).find(({ id, orderId }) => text === id || text === orderId)
    : undefined;
}
