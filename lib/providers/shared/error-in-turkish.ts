import type { AppError } from "@/lib/base/errors/app-error";
import type { ErrorCode } from "@/lib/base/errors/codes";
import { writeMoney } from "@/lib/base/money/decimal";
import { isInDoubt } from "./serve-refund";

const SENTENCES: Partial<Record<ErrorCode, string>> = {
  approval_required: "Bu iade onay gerektiriyor. İadeyi panelden veya POST /api/v1/refunds ile talep edin.",
  body_too_large: "İstek gövdesi çok büyük.",
  currency_mismatch: "Para birimi, ödemenin para birimiyle aynı değil.",
  idempotency_conflict: "Bu anahtar daha önce başka bir iade isteğinde kullanıldı.",
  internal_error: "Sistemimizde bir hata oluştu.",
  item_not_found: "Üye işyerine ait ödeme kırılım kaydı bulunamadı",
  method_not_allowed: "Bu adres bu HTTP yöntemini kabul etmiyor.",
  not_found: "Böyle bir adres yok.",
  payment_not_found: "Üye işyerine ait ödeme kaydı bulunamadı",
  payment_not_refundable: "Bu ödeme iade edilebilir durumda değil.",
  rate_limited: "İstek sınırı aşıldı. İşlem yapılmadı; bir saniye sonra yeniden deneyin.",
  refund_blocked: "Bir onay kuralı bu iadeyi engelliyor.",
  refund_in_progress: "Bu işlem önceden başlatıldı ve devam etmektedir",
  refund_not_yet_available: "Satışla aynı gün kısmi iade yapılamaz. Gün sonundan sonra yeniden deneyin.",
  refund_window_closed: "Bu ödemenin iade süresi doldu.",
  service_unavailable: "Hizmet şu anda kullanılamıyor.",
  unauthenticated: "Kimlik bilgileri geçersiz.",
  void_not_possible: "Ödeme yalnızca satış günü ve tamamı için iptal edilebilir. Bunun yerine iade yapın.",
};

/** A refusal for the protocols that answer in Turkish. What is wrong with a field stays in English, for its developer. */
export function errorInTurkish(refusal: AppError): string {
  const { code, message, data } = refusal;
  if (isInDoubt(refusal)) {
    return "İadenin kaydedilip kaydedilmediği bilinmiyor. Yeni istek göndermeden önce ödemeyi sorgulayın.";
  }
  const { refundable, currency } = data;
  if (typeof refundable === "number" && typeof currency === "string") {
    return `En fazla ${writeMoney(refundable, currency)} iade edilebilir.`;
  }
  return SENTENCES[code] ?? `Geçersiz istek: ${message}`;
}
