import { sum } from "@/lib/base/money/spread";
import { foldText } from "@/lib/base/text/fold-text";
import type { PaymentInput } from "@/lib/core/payments/payment-input";
import type { Dice } from "./dice";
import type { Shop } from "./sample-shops";

const GIVEN_NAMES = [
  "Ayşe",
  "Mehmet",
  "Zeynep",
  "İsmail",
  "Elif",
  "Çağrı",
  "Gülşen",
  "Ömer",
  "Şule",
  "Burak",
  "İrem",
  "Uğur",
  "Deniz",
  "Işıl",
  "Kerem",
  "Özge",
  "Tuğba",
  "Emre",
  "Selin",
  "Barış",
  "Nazlı",
  "Oğuz",
  "Derya",
  "Yiğit",
];
const FAMILY_NAMES = [
  "Yılmaz",
  "Işık",
  "Kaya",
  "Şahin",
  "Çelik",
  "Öztürk",
  "Aydın",
  "Doğan",
  "Kılıç",
  "Güneş",
  "Koç",
  "Yıldız",
  "Arslan",
  "Özdemir",
  "Çetin",
  "Şimşek",
  "Bulut",
  "Ünal",
  "Aktaş",
  "Erdem",
  "Taş",
  "Gül",
  "Keskin",
  "Avcı",
];
const CARDS = [
  { bin: "454360", scheme: "visa", type: "credit" },
  { bin: "540667", scheme: "mastercard", type: "credit" },
  { bin: "979202", scheme: "troy", type: "debit" },
] as const;

export interface SampleOrder {
  shop: Shop;
  /** Counts from 1 over all shops. */
  index: number;
  paidAt: Date;
  /** How many different customers there are. */
  customers: number;
}

function sampleCustomer(number: number): { id: string; name: string; email: string } {
  const given = GIVEN_NAMES[number % GIVEN_NAMES.length];
  const family = FAMILY_NAMES[(number + Math.floor(number / GIVEN_NAMES.length)) % FAMILY_NAMES.length];
  return {
    id: `M-${1000 + number}`,
    name: `${given} ${family}`,
    email: foldText(`${given}.${family}${number}@example.com`),
  };
}

export function samplePayment(dice: Dice, { shop, index, paidAt, customers }: SampleOrder): PaymentInput {
  const reference = `${shop.prefix}-${100_000 + index}`;
  const products = new Set(
    Array.from({ length: dice.pick([1, 1, 2, 2, 3]) }, () => dice.pick(shop.products)),
  );
  const items = [...products].map(([name, price], position) => {
    const quantity = price < 2000 ? dice.pick([1, 1, 1, 2, 3]) : 1;
    return {
      reference: `${reference}-${position + 1}`,
      name,
      quantity,
      amount: BigInt((price * 100 - 10) * quantity),
    };
  });
  const listed = sum(items.map((item) => item.amount));
  const amount = dice.chance(0.2) ? (listed * 9n) / 10n : listed;
  const customer = sampleCustomer(dice.between(1, customers));
  const { bin, scheme, type } = dice.pick(CARDS);
  return {
    reference,
    amount,
    paidAt,
    customer,
    items,
    currency: shop.currency,
    status: "captured",
    orderId: `SIP-${700_000 + index}`,
    providerReference: String(48_000_000 + index),
    installmentCount: type === "credit" && amount > 2000_00n ? dice.pick([1, 3, 6]) : 1,
    commission: shop.sandbox ? (amount * 249n) / 10_000n : null,
    // From 1000 up, a card has no special meaning to the sandbox.
    card: shop.sandbox
      ? { maskedPan: `${bin}******${dice.between(1000, 9999)}`, holderName: customer.name, scheme, type }
      : null,
  };
}

export function withLastFour(payment: PaymentInput, lastFour: string): PaymentInput {
  const { card } = payment;
  return card?.maskedPan
    ? { ...payment, card: { ...card, maskedPan: card.maskedPan.slice(0, -4) + lastFour } }
    : payment;
}
