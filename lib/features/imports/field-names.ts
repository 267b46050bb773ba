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

export const TYPE_NAMES = [
  "transaction type",
  "txn type",
  "işlem türü",
  "işlem tipi",
  "hareket tipi",
  "hareket türü",
];

export const LOOSE_TYPE_NAMES = ["type", "kind", "tür", "tip", "işlem", "operation"];

export const LOOSE_STATUS_NAMES = [
  ...["result", "state", "transaction status", "financial status", "order status"],
  ...["sonuç", "işlem durumu", "işlem sonucu", "sipariş durumu", "statü"],
];

export const ZONE_NAMES = ["tz", "utc offset", "saat dilimi", "zaman dilimi"];

export const SALE_REFERENCE_NAMES = [
  ...["original reference", "original transaction id", "parent transaction id", "original payment id"],
  ...["charge id", "original charge id"],
  ...["orijinal referans", "orijinal referans no", "orijinal işlem no", "satış referansı", "asıl işlem no"],
  ...["orijinal provizyon kodu", "orijinal provizyon no"],
];

/** A bank's statement often has no other id of a sale. */
export const AUTH_CODE_NAMES = [
  ...["auth code", "authorization code", "approval code"],
  ...[
    "provizyon kodu",
    "provizyon no",
    "provizyon numarası",
    "onay kodu",
    "otorizasyon kodu",
    "otorizasyon no",
  ],
];
