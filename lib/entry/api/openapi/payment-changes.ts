import { chargebackSchema, chargebackVerdictSchema } from "@/lib/core/payments/chargebacks";
import { saleOutcomeSchema } from "@/lib/core/recording/capture-or-fail-payment";
import { correctionSchema } from "@/lib/core/recording/correction-input";
import { retirementSchema } from "@/lib/core/recording/retire-payment";
import type { Operation, Parameter, Words } from "./operation";
import { paymentSchema } from "./response-schemas";

const EXAMPLE_CHARGEBACK = "CB-1001";
const AS_IT_IS_NOW: Words = ["The payment as it is now.", "Ödemenin güncel hâli."];

const CHARGEBACK_IN_PATH: Parameter = {
  name: "chargeback",
  in: "path",
  required: true,
  example: EXAMPLE_CHARGEBACK,
  words: ["The chargeback's reference.", "Ters ibrazın referansı."],
};

/** What can happen to a recorded payment, other than a refund. */
export function paymentChanges(payment: Parameter): Operation[] {
  return [
    {
      id: "captureOrFailPayment",
      route: "PATCH /api/v1/payments/{payment}",
      summary: ["Settle a pending payment", "Bekleyen ödemeyi sonuçlandır"],
      description: [
        "A capture may be for a lower `amount`. Saying the same again changes nothing.",
        "Tahsilat daha düşük bir `amount` ile yapılabilir. Aynı sonucu yeniden bildirmek bir şeyi değiştirmez.",
      ],
      parameters: [payment],
      body: { schema: saleOutcomeSchema, example: { status: "captured" } },
      responses: { 200: [paymentSchema, AS_IT_IS_NOW] },
      problems: ["invalid_request", "payment_not_found", "payment_already_settled"],
    },
    {
      id: "correctPayment",
      route: "POST /api/v1/payments/{payment}/corrections",
      summary: ["Correct a payment", "Ödemeyi düzelt"],
      description: [
        "Give `reason` and the fields that are wrong. A field that you leave out stays, and null empties one. While a refund is open, `paidAt`, `providerAccount`, `providerReference`, `items` and `shipping` cannot change. Saying the same again changes nothing.",
        "`reason` ile birlikte hatalı alanları verin. Vermediğiniz alan aynı kalır, null alanı boşaltır. Açık bir iade varken `paidAt`, `providerAccount`, `providerReference`, `items` ve `shipping` değiştirilemez. Aynı düzeltmeyi yinelemek bir şeyi değiştirmez.",
      ],
      parameters: [payment],
      body: { schema: correctionSchema, example: { reason: "The amount was mistyped", amount: 240_00 } },
      responses: { 200: [paymentSchema, AS_IT_IS_NOW] },
      problems: [
        "invalid_request",
        "payment_not_found",
        "item_reference_conflict",
        "payment_conflict",
        "payment_has_refunds",
        "payment_retired",
        "refund_in_progress",
        "amount_below_refunded",
        "provider_account_not_found",
      ],
    },
    {
      id: "retirePayment",
      route: "POST /api/v1/payments/{payment}/retire",
      summary: ["Retire a payment", "Ödemeyi kayıttan düş"],
      description: [
        "For a payment that should never have been recorded. It becomes `failed` and gets a `retiredAt`, for good. The body may be left out. Saying it again changes nothing.",
        "Hiç kaydedilmemesi gereken ödemeler içindir. Ödeme kalıcı olarak `failed` olur ve `retiredAt` alanı dolar. Gövde gönderilmeyebilir. İsteği yinelemek bir şeyi değiştirmez.",
      ],
      parameters: [{ ...payment, example: undefined }],
      body: { schema: retirementSchema, example: { reason: "Recorded twice" }, isOptional: true },
      responses: { 200: [paymentSchema, AS_IT_IS_NOW] },
      problems: ["invalid_request", "payment_not_found", "payment_has_refunds"],
    },
    {
      id: "recordChargeback",
      route: "POST /api/v1/payments/{payment}/chargebacks",
      summary: ["Record a chargeback", "Ters ibraz kaydet"],
      description: [
        "It starts as `open` and lowers `refundable`. An unsent refund that no longer fits is held.",
        "`open` durumunda başlar ve `refundable` değerini düşürür. Artık sığmayan, gönderilmemiş iadeler bekletilir.",
      ],
      parameters: [payment],
      body: { schema: chargebackSchema, example: { reference: EXAMPLE_CHARGEBACK, amount: 50_00 } },
      responses: {
        200: [paymentSchema, ["It was already recorded with this amount.", "Bu tutarla zaten kayıtlıydı."]],
        201: [paymentSchema, ["The payment, with the new chargeback.", "Yeni ters ibrazla birlikte ödeme."]],
      },
      problems: ["invalid_request", "payment_not_found", "chargeback_conflict", "payment_not_paid"],
    },
    {
      id: "decideChargeback",
      route: "PATCH /api/v1/payments/{payment}/chargebacks/{chargeback}",
      summary: ["Record a chargeback's verdict", "Ters ibrazın sonucunu kaydet"],
      description: [
        "`won` makes its amount refundable again, and lets held refunds go out. After an appeal, either verdict can replace the other.",
        "`won`, tutarı yeniden iade edilebilir yapar ve bekletilen iadeleri serbest bırakır. İtirazdan sonra bir sonuç diğerinin yerini alabilir.",
      ],
      parameters: [payment, CHARGEBACK_IN_PATH],
      body: { schema: chargebackVerdictSchema, example: { status: "won" } },
      responses: { 200: [paymentSchema, AS_IT_IS_NOW] },
      problems: ["invalid_request", "chargeback_not_found", "payment_not_found", "payment_not_paid"],
    },
  ];
}
