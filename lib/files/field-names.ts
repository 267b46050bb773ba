/** Headers that several kinds of file share. Case, accents, spaces and punctuation do not count. */

export const REFERENCE_NAMES = [
  ...["payment reference", "payment ref", "payment id", "reference no", "reference number", "ref", "ref no"],
  ...[
    "referans",
    "referans no",
    "referans numarası",
    "referans kodu",
    "ödeme referansı",
    "ödeme referans no",
  ],
  ...["ödeme no", "ödeme numarası", "ödeme id", "işlem referansı"],
];

export const LOOSE_REFERENCE_NAMES = [
  "payment",
  "ödeme",
  "transaction id",
  "işlem no",
  "işlem numarası",
  "işlem id",
];

export const LOOSE_AMOUNT_NAMES = [
  "total",
  "total amount",
  "toplam",
  "toplam tutar",
  "miktar",
  "meblağ",
  "bedel",
];

export const CURRENCY_NAMES = [
  ...["currency code", "ccy", "para birimi", "para cinsi", "pb"],
  ...["döviz", "döviz cinsi", "döviz kodu", "döviz türü"],
];

export const LOOSE_DATE_NAMES = [
  ...["date", "date time", "transaction date"],
  ...["tarih", "tarih saat", "işlem tarihi", "işlem zamanı"],
];

export const ITEM_REFERENCE_NAMES = ["item id", "kalem referansı", "kalem no", "ürün referansı"];
