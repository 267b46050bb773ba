import { percentOf } from "@/lib/base/money/tax-rate";
import type { Cell } from "@/lib/base/spreadsheets/cell";
import { breakdownOf } from "@/lib/core/payments/breakdown";
import type { Item, Payment, PaymentStatus } from "@/lib/db/models";
import type { PaymentField } from "@/lib/features/imports/payments/payment-columns";
import { listPayments, type PaymentFilter } from "@/lib/features/payment-views/list-payments";
import type { Desk } from "@/lib/platform/context/desk";
import type { Actor } from "@/lib/platform/permissions/actor";
import { readExportSetting } from "./export-setting";
import { allPages, amountCell, type Columns, countCell, type NamedTable, tableOf } from "./export-table";

type OnlyImported =
  | ("paid_time" | "time_zone" | "unpaid_date" | "type" | "sale_reference" | "refund_id" | "is_captured")
  | ("item_unit_amount" | "item_discount" | "customer_surname" | "chargeback_status" | "order_status");

export type PaymentColumn =
  Exclude<PaymentField, OnlyImported> | "reserved" | "refundable" | "partner" | "environment" | "id";

export interface PaymentWords {
  paymentStatus: Record<PaymentStatus, string>;
  sandbox: string;
  live: string;
}

/** A payment's further items follow in rows that repeat only its reference, so that its amounts add up once. */
interface Line {
  payment: Payment;
  item: Item | undefined;
  isFirst: boolean;
  shipping: Item | undefined;
}

/** An import takes a bare rate below 1 for a fraction that was meant as a percentage, so such a one gets its sign. */
function rateCell(item: Item | undefined): Cell {
  const percent = percentOf(item?.taxRate ?? null);
  if (percent === null) return "";
  return percent > 0 && percent < 1 ? `${percent}%` : { number: String(percent) };
}

async function* linesOf(desk: Desk, actor: Actor, filter: PaymentFilter): AsyncGenerator<Line[], void> {
  for await (const payments of allPages((paging) =>
    listPayments(desk, { actor, filter: { ...filter, ...paging } }),
  )) {
    const itemsOf = new Map<string, Item[]>(
      payments.flatMap(({ id, itemCount }) => (itemCount > 0 ? [[id, []]] : [])),
    );
    if (itemsOf.size > 0) {
      const where = { paymentId: { in: [...itemsOf.keys()] } };
      const items = await desk.db.read.item.findMany({
        where,
        orderBy: [{ paymentId: "asc" }, { position: "asc" }],
      });
      for (const item of items) itemsOf.get(item.paymentId)?.push(item);
    }
    yield payments.flatMap((payment) => {
      const lines = itemsOf.get(payment.id) ?? [];
      const shipping = lines.find((line) => line.isShipping);
      const items = lines.filter((line) => !line.isShipping);
      return (items.length > 0 ? items : [undefined]).map((item, index) => ({
        payment,
        item,
        shipping,
        isFirst: index === 0,
      }));
    });
  }
}

/** The payments that a filter matches, in the columns that an import reads. */
export async function exportPayments(
  desk: Desk,
  { actor, filter, words }: { actor: Actor; filter: PaymentFilter; words: PaymentWords },
): Promise<NamedTable<PaymentColumn>> {
  const { time, nameOf } = await readExportSetting(desk.db.read);
  const once =
    (read: (payment: Payment) => Cell | null | undefined) =>
    ({ payment, isFirst }: Line) =>
      isFirst ? read(payment) : "";
  const money = (read: (payment: Payment) => bigint | number | null) =>
    once((payment) => amountCell(read(payment), payment.currency));

  const columns: Columns<PaymentColumn, Line> = {
    reference: ({ payment }) => payment.reference,
    amount: money(({ amount }) => amount),
    currency: once(({ currency }) => currency),
    paid_at: once(({ paidAt }) => time(paidAt)),
    status: once(({ status }) => words.paymentStatus[status]),
    refunded: money(({ refunded }) => refunded),
    reserved: money(({ reserved }) => reserved),
    refundable: money((payment) => breakdownOf(payment).refundable),
    order_id: once(({ orderId }) => orderId),
    customer_name: once(({ customerName }) => customerName),
    customer_email: once(({ customerEmail }) => customerEmail),
    customer_id: once(({ customerId }) => customerId),
    partner: once(({ partnerId }) => nameOf(partnerId)),
    environment: once(({ sandbox }) => (sandbox ? words.sandbox : words.live)),
    provider_account: once(({ providerAccountId }) => nameOf(providerAccountId)),
    provider_reference: once(({ providerReference }) => providerReference),
    installment_count: once(({ installmentCount }) => countCell(installmentCount)),
    commission: money(({ commission }) => commission),
    card_masked_pan: once(({ cardMaskedPan }) => cardMaskedPan),
    card_holder_name: once(({ cardHolderName }) => cardHolderName),
    card_scheme: once(({ cardScheme }) => cardScheme),
    card_type: once(({ cardType }) => cardType),
    item_reference: ({ item }) => item?.reference,
    item_name: ({ item }) => item?.name,
    item_quantity: ({ item }) => item && countCell(item.quantity),
    item_amount: ({ item, payment }) => item && amountCell(item.listedAmount, payment.currency),
    item_provider_reference: ({ item }) => item?.providerReference,
    paid_at_utc: once(({ paidAt }) => paidAt.toISOString()),
    id: once(({ id }) => id),
    shipping: ({ payment, shipping, isFirst }) =>
      isFirst ? amountCell(shipping?.listedAmount ?? null, payment.currency) : "",
    charged_back: money(({ chargedBack }) => chargedBack),
    item_tax_rate: ({ item }) => rateCell(item),
    shipping_tax_rate: ({ shipping, isFirst }) => (isFirst ? rateCell(shipping) : ""),
  };
  return tableOf(columns, linesOf(desk, actor, filter));
}
