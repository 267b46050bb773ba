import { z } from "zod";
import { addMs, DAY_MS } from "@/lib/base/calendar/clock";
import { paymentInputSchema } from "@/lib/core/payments/payment-input";
import { refundInputSchema } from "@/lib/core/refunds/refund-input";
import { paymentQuerySchema, refundQuerySchema } from "@/lib/entry/api/list-queries";
import { eventQuerySchema } from "@/lib/features/webhooks/list-events";
import { MAX_KEY_LENGTH } from "@/lib/platform/http/idempotency-key";
import type { Parameter, Section, Words } from "./operation";
import { paymentChanges } from "./payment-changes";
import {
  eventPageSchema,
  healthSchema,
  paymentPageSchema,
  paymentSchema,
  refundPageSchema,
  refundSchema,
} from "./response-schemas";

export const EXAMPLE_PAYMENT = "PAY-1001";

export const PAYMENT_IN_PATH: Parameter = {
  name: "payment",
  in: "path",
  required: true,
  example: EXAMPLE_PAYMENT,
  words: ["The payment's id or reference.", "Ödemenin kimliği veya referansı."],
};

export const REFUND_IN_PATH: Parameter = {
  name: "refund",
  in: "path",
  required: true,
  words: ["The refund's id or number.", "İadenin kimliği veya numarası."],
};

export const IDEMPOTENCY_KEY: Parameter = {
  name: "Idempotency-Key",
  in: "header",
  required: false,
  schema: z.string().min(1).max(MAX_KEY_LENGTH),
  words: [
    "Your own name for this refund, in printable ASCII. A repeat with the same key and content gives the same refund.",
    "Bu iadeye verdiğiniz ad (yazdırılabilir ASCII). Aynı anahtar ve içerikle yinelenen istek aynı iadeyi döndürür.",
  ],
};

export const LIST_WORDS: Record<string, Words> = {
  limit: ["The most rows on a page.", "Bir sayfadaki en fazla satır sayısı."],
  cursor: ["The `nextCursor` of the page before.", "Önceki sayfanın `nextCursor` değeri."],
  status: ["Only those in this status.", "Yalnızca bu durumdakiler."],
  currency: ["Only those in this currency.", "Yalnızca bu para birimindekiler."],
  from: ["The first date, in the business's time zone.", "İlk tarih; işletmenin saat diliminde."],
  to: ["The last date, included.", "Son tarih; dahildir."],
  q: [
    "Words to find in the references, order, customer or card.",
    "Referans, sipariş, müşteri veya kartta aranacak sözcükler.",
  ],
  paymentId: ["Only the refunds of this payment.", "Yalnızca bu ödemenin iadeleri."],
};

const A_PAGE: Words = ["One page.", "Bir sayfa."];
const THE_PAYMENT: Words = ["The payment.", "Ödeme."];

/** The example sale is two days old, so that a reader who pastes it can refund a part at once. */
function payments(now: Date): Section {
  const example = {
    reference: EXAMPLE_PAYMENT,
    amount: 250_00,
    currency: "TRY",
    paidAt: `${addMs(now, -2 * DAY_MS)
      .toISOString()
      .slice(0, 10)}T12:00:00+03:00`,
    card: { maskedPan: "454360******4242" },
    items: [{ reference: `${EXAMPLE_PAYMENT}-1`, name: "Sample mug", quantity: 2, amount: 250_00 }],
  };
  return {
    name: "Payments",
    title: ["Payments", "Ödemeler"],
    description: [
      "Sales happen at your provider. Record each one here, so that it can be refunded.",
      "Satışlar sağlayıcınızda gerçekleşir. İade edilebilmesi için her satışı buraya kaydedin.",
    ],
    security: ["bearer"],
    operations: [
      {
        id: "recordPayment",
        route: "POST /api/v1/payments",
        summary: ["Record a payment", "Ödeme kaydet"],
        body: { schema: paymentInputSchema, example },
        responses: {
          200: [
            paymentSchema,
            ["It was already recorded with the same content.", "Aynı içerikle zaten kayıtlıydı."],
          ],
          201: [paymentSchema, ["It is recorded.", "Kaydedildi."]],
        },
        problems: [
          "invalid_request",
          "payment_conflict",
          "item_reference_conflict",
          "provider_account_not_found",
        ],
      },
      {
        id: "listPayments",
        route: "GET /api/v1/payments",
        summary: ["List payments", "Ödemeleri listele"],
        description: ["The latest sale comes first.", "En yeni satış başta gelir."],
        query: { schema: paymentQuerySchema, words: LIST_WORDS, example: { limit: "10" } },
        responses: { 200: [paymentPageSchema, A_PAGE] },
        problems: ["invalid_request"],
      },
      {
        id: "getPayment",
        route: "GET /api/v1/payments/{payment}",
        summary: ["Get a payment", "Ödemeyi getir"],
        parameters: [PAYMENT_IN_PATH],
        responses: { 200: [paymentSchema, THE_PAYMENT] },
        problems: ["payment_not_found"],
      },
      ...paymentChanges(PAYMENT_IN_PATH),
    ],
  };
}

const REFUNDS: Section = {
  name: "Refunds",
  title: ["Refunds", "İadeler"],
  description: [
    "A refund reserves its amount at once, waits for any approval that the rules ask for, and is sent to the provider once.",
    "İade, tutarını hemen ayırır, kuralların gerektirdiği onayları bekler ve sağlayıcıya bir kez gönderilir.",
  ],
  security: ["bearer"],
  operations: [
    {
      id: "requestRefund",
      route: "POST /api/v1/refunds",
      summary: ["Request a refund", "İade talep et"],
      description: [
        "Give exactly one of `amount`, `items` and `full`. A refund that can be sent now is sent while you wait, for up to 20 seconds. A 201 says that the refund exists: read `status` to learn whether it was paid. If you get no answer, repeat the request with the same key. After a refusal, the key is still free.",
        "`amount`, `items` ve `full` alanlarından yalnızca birini verin. Hemen gönderilebilen iade siz beklerken (en çok 20 saniye) gönderilir. 201 yanıtı iadenin oluştuğunu gösterir; ödenip ödenmediğini `status` alanından okuyun. Yanıt alamazsanız isteği aynı anahtarla yineleyin. Reddedilen istek anahtarı tüketmez.",
      ],
      parameters: [{ ...IDEMPOTENCY_KEY, required: true, example: "return-1001" }],
      body: { schema: refundInputSchema, example: { payment: EXAMPLE_PAYMENT, amount: 30_00 } },
      responses: {
        200: [
          refundSchema,
          ["A repeat: the key's refund as it is now.", "Yinelenen istek: anahtara ait iadenin güncel hâli."],
        ],
        201: [refundSchema, ["The new refund.", "Yeni iade."]],
      },
      problems: [
        "invalid_request",
        "payment_not_found",
        "idempotency_conflict",
        "payment_not_refundable",
        "currency_mismatch",
        "item_not_found",
        "refund_amount_exceeds_remaining",
        "refund_quantity_exceeds_remaining",
        "refund_blocked",
        "refund_window_closed",
        "payout_not_supported",
      ],
    },
    {
      id: "listRefunds",
      route: "GET /api/v1/refunds",
      summary: ["List refunds", "İadeleri listele"],
      description: [
        "The latest request comes first. Those that staff made on your payments are included.",
        "En yeni talep başta gelir. Personelin ödemeleriniz için yaptığı iadeler de listelenir.",
      ],
      query: { schema: refundQuerySchema, words: LIST_WORDS, example: { status: "succeeded" } },
      responses: { 200: [refundPageSchema, A_PAGE] },
      problems: ["invalid_request"],
    },
    {
      id: "getRefund",
      route: "GET /api/v1/refunds/{refund}",
      summary: ["Get a refund", "İadeyi getir"],
      parameters: [REFUND_IN_PATH],
      responses: { 200: [refundSchema, ["The refund.", "İade."]] },
      problems: ["refund_not_found"],
    },
    {
      id: "cancelRefund",
      route: "POST /api/v1/refunds/{refund}/cancel",
      summary: ["Cancel a refund", "İade talebini geri çek"],
      description: [
        "Takes back a refund of yours that is `awaiting_approval` or `scheduled`, and frees its amount.",
        "`awaiting_approval` veya `scheduled` durumundaki talebinizi geri çeker ve tutarını serbest bırakır.",
      ],
      parameters: [REFUND_IN_PATH],
      responses: {
        200: [refundSchema, ["It is cancelled, now or earlier.", "Şimdi veya daha önce geri çekildi."]],
      },
      problems: ["forbidden", "refund_not_found", "refund_state_conflict"],
    },
  ],
};

const EVENTS: Section = {
  name: "Events",
  title: ["Events and webhooks", "Olaylar ve webhook’lar"],
  description: [
    "Each change of a refund's status is an event. It is posted to your endpoints and kept for good.",
    "İadenin her durum değişikliği bir olaydır. Webhook adreslerinize gönderilir ve süresiz saklanır.",
  ],
  security: ["bearer"],
  operations: [
    {
      id: "listEvents",
      route: "GET /api/v1/events",
      summary: ["List events", "Olayları listele"],
      description: [
        "Oldest first, with none left out. To catch up, keep the id of the last event that you read here and pass it as `cursor`.",
        "Eskiden yeniye, eksiksiz listelenir. Kaldığınız yerden sürdürmek için buradan okuduğunuz son olayın kimliğini `cursor` olarak verin.",
      ],
      query: {
        schema: eventQuerySchema,
        words: {
          ...LIST_WORDS,
          cursor: [
            "The id of an event. The page starts after it.",
            "Bir olayın kimliği. Sayfa bu olaydan sonra başlar.",
          ],
        },
      },
      responses: { 200: [eventPageSchema, A_PAGE] },
      problems: ["invalid_request"],
    },
  ],
};

const SERVICE: Section = {
  name: "Service",
  title: ["Service", "Servis"],
  description: ["These need no credentials.", "Bunlar için anahtar gerekmez."],
  security: [],
  operations: [
    {
      id: "getHealth",
      route: "GET /api/health",
      summary: ["Check the service", "Servisi denetle"],
      responses: {
        200: [healthSchema, ["It takes requests.", "İstek kabul ediyor."]],
        503: [healthSchema, ["The database is out of reach.", "Veritabanına ulaşılamıyor."]],
      },
    },
    {
      id: "getOpenApi",
      route: "GET /api/v1/openapi.json",
      summary: ["Get the OpenAPI document", "OpenAPI belgesini getir"],
      responses: { 200: [z.looseObject({ openapi: z.string() }), ["OpenAPI 3.1.", "OpenAPI 3.1."]] },
    },
  ],
};

export function ourSections(now: Date): Section[] {
  return [payments(now), REFUNDS, EVENTS, SERVICE];
}
