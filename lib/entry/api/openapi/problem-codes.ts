import type { ErrorCode } from "@/lib/base/errors/codes";

/** The refusals that our API can give. The others arise only in the dashboard or in a provider's protocol. */
export const PROBLEM_WORDS = {
  invalid_request: [
    "A field, header or parameter is wrong or unknown. `errors` names each.",
    "Bir alan, başlık veya parametre hatalı ya da tanınmıyor. `errors` hepsini listeler.",
  ],
  unauthenticated: [
    "The secret is missing, wrong, expired or revoked.",
    "Gizli anahtar eksik, hatalı, süresi dolmuş veya iptal edilmiş.",
  ],
  forbidden: [
    "Staff requested this refund, so you cannot cancel it.",
    "Bu iadeyi personel talep ettiği için geri çekemezsiniz.",
  ],
  not_found: ["The API has no such route.", "API’de böyle bir yol yok."],
  chargeback_not_found: [
    "The payment has no chargeback with this reference.",
    "Ödemede bu referansla bir ters ibraz yok.",
  ],
  payment_not_found: [
    "You have no payment with this id or reference.",
    "Bu kimlik veya referansla bir ödemeniz yok.",
  ],
  refund_not_found: [
    "You have no refund with this id or number.",
    "Bu kimlik veya numarayla bir iadeniz yok.",
  ],
  chargeback_conflict: [
    "The chargeback is recorded with another amount.",
    "Ters ibraz başka bir tutarla kayıtlı.",
  ],
  idempotency_conflict: [
    "The key was used for a different request.",
    "Anahtar farklı bir istek için kullanılmış.",
  ],
  item_reference_conflict: [
    "Another payment has an item with this reference, or on this account with this providerReference.",
    "Başka bir ödemede bu referansla veya bu hesapta bu providerReference ile bir ürün var.",
  ],
  payment_already_settled: [
    "The payment already has the other outcome, or another amount.",
    "Ödeme zaten diğer sonuçla veya başka bir tutarla kesinleşmiş.",
  ],
  payment_conflict: [
    "The reference is recorded with other content, or another payment has this `providerReference`.",
    "Referans farklı içerikle kayıtlı ya da bu `providerReference` başka bir ödemeye ait.",
  ],
  payment_has_refunds: [
    "Money has gone back or may have, so it cannot be retired, or moved to another sale.",
    "Para geri dönmüş veya dönmüş olabilir; ödeme kayıttan düşülemez, başka bir satışa da bağlanamaz.",
  ],
  payment_not_paid: [
    "A pending, failed or retired payment cannot be charged back.",
    "Bekleyen, başarısız veya kayıttan düşülmüş ödemeye ters ibraz işlenemez.",
  ],
  payment_not_refundable: [
    "The payment is pending, failed, voided or fully refunded.",
    "Ödeme beklemede, başarısız, iptal edilmiş veya tamamen iade edilmiş.",
  ],
  payment_retired: ["A retired payment cannot be corrected.", "Kayıttan düşülmüş ödeme düzeltilemez."],
  refund_in_progress: [
    "`field` cannot change while a refund of the payment is open.",
    "Ödemenin açık bir iadesi varken `field` alanı değiştirilemez.",
  ],
  refund_state_conflict: [
    "The refund has been sent or is final. `refundStatus` says which.",
    "İade gönderilmiş veya kesinleşmiş. Durumu `refundStatus` alanındadır.",
  ],
  body_too_large: ["The body is over 1 MiB.", "Gövde 1 MiB’den büyük."],
  amount_below_refunded: [
    "Less than is refunded or reserved of the payment, or of `item`. `minimum` is the least.",
    "Ödemenin veya `item` ürününün iade edilen ve ayrılan tutarından az. En az `minimum` olabilir.",
  ],
  currency_mismatch: ["The payment is in another currency.", "Ödeme başka bir para biriminde."],
  item_not_found: ["The payment has no such item.", "Ödemede böyle bir ürün yok."],
  payout_not_supported: [
    "`payout` was given, but the payment is not on a manual account.",
    "`payout` verilmiş, ancak ödeme elle ödeme hesabında değil.",
  ],
  provider_account_not_found: [
    "You may not use this provider account.",
    "Bu sağlayıcı hesabını kullanamazsınız.",
  ],
  refund_amount_exceeds_remaining: [
    "More than is left of the payment, or of `item`. `refundable` is the most that you can ask for.",
    "Ödemenin veya `item` ürününün kalanından fazla. En çok `refundable` kadar isteyebilirsiniz.",
  ],
  refund_blocked: ["An approval rule blocks this refund.", "Bir onay kuralı bu iadeyi engelliyor."],
  refund_quantity_exceeds_remaining: [
    "More units of `item` than `refundableQuantity`.",
    "`item` için istenen adet `refundableQuantity` değerinden fazla.",
  ],
  refund_window_closed: [
    "The provider takes no more refunds for a sale this old.",
    "Sağlayıcının bu satış için iade süresi dolmuş.",
  ],
  rate_limited: [
    "Too many requests. Nothing was done: repeat after `Retry-After` seconds.",
    "Çok fazla istek. İşlem yapılmadı; `Retry-After` saniye sonra yineleyin.",
  ],
  internal_error: [
    "A fault on our side. Repeat the same request with the same key.",
    "Bizim tarafımızda bir hata. Aynı isteği aynı anahtarla yineleyin.",
  ],
  service_unavailable: [
    "The database is out of reach. Repeat the same request with the same key.",
    "Veritabanına ulaşılamıyor. Aynı isteği aynı anahtarla yineleyin.",
  ],
} as const satisfies Partial<Record<ErrorCode, readonly [en: string, tr: string]>>;

export type ProblemCode = keyof typeof PROBLEM_WORDS;

export const PROBLEMS_OF_EVERY_ROUTE: ProblemCode[] = [
  "unauthenticated",
  "body_too_large",
  "rate_limited",
  "internal_error",
  "service_unavailable",
];
