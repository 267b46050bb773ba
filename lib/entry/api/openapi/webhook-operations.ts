import type { z } from "zod";
import { paynetCallbackSchema } from "@/lib/providers/paynet/wire";
import { PAYPORTER_WEBHOOK_HEADERS, payporterWebhookSchema } from "@/lib/providers/payporter/wire";
import { PAYTALYA_WEBHOOK_HEADERS, paytalyaWebhookSchema } from "@/lib/providers/paytalya/wire";
import type { Words } from "./operation";
import { eventSchema } from "./response-schemas";

export interface WebhookOperation {
  id: string;
  section: string;
  summary: Words;
  description: Words;
  headers: Record<string, Words>;
  schema: z.ZodType;
}

const SAME_IN_REPEATS: Words = [
  "The event's id, the same in every repeat.",
  "Olayın kimliği; her yinelemede aynıdır.",
];
const FINAL: Words = ["A refund has reached a final status", "İade kesin sonuca ulaştı"];

export const WEBHOOK_OPERATIONS: WebhookOperation[] = [
  {
    id: "refundEvent",
    section: "Events",
    summary: ["A refund's status has changed", "İadenin durumu değişti"],
    description: [
      "It follows Standard Webhooks, so any library for that verifies it with your endpoint's secret. It is retried for about three days and may come twice or out of order: ignore one whose `data.version` is not above what you hold for `data.id`. A test has the type `webhook.test` and an empty `data`.",
      "Standard Webhooks biçimindedir; bu standardın kitaplıkları, adresinizin imza anahtarıyla doğrulayabilir. Yaklaşık üç gün yeniden denenir; iki kez veya sırasız gelebilir. `data.version` değeri o `data.id` için elinizdekinden büyük değilse yok sayın. Test olayının türü `webhook.test`, `data` alanı boştur.",
    ],
    headers: {
      "webhook-id": SAME_IN_REPEATS,
      "webhook-timestamp": [
        "When this try was sent, in epoch seconds.",
        "Bu denemenin gönderildiği an; epoch saniyesi.",
      ],
      "webhook-signature": [
        "`v1,` and a signature; two, with a space between, after a rotation.",
        "`v1,` ve imza; anahtar yenilendikten sonra boşlukla ayrılmış iki imza.",
      ],
    },
    schema: eventSchema,
  },
  {
    id: "paytalyaWebhook",
    section: "Paytalya",
    summary: FINAL,
    description: ["Sent to endpoints in Paytalya's format.", "Paytalya biçimindeki adreslere gönderilir."],
    headers: {
      [PAYTALYA_WEBHOOK_HEADERS.deliveryId]: SAME_IN_REPEATS,
      [PAYTALYA_WEBHOOK_HEADERS.timestamp]: [
        "When the event happened, in epoch seconds.",
        "Olayın zamanı; epoch saniyesi.",
      ],
      [PAYTALYA_WEBHOOK_HEADERS.signature]: [
        "`sha256=` and the hex HMAC-SHA256 of the body.",
        "`sha256=` ve gövdenin onaltılık HMAC-SHA256 değeri.",
      ],
    },
    schema: paytalyaWebhookSchema,
  },
  {
    id: "payporterWebhook",
    section: "PayPorter",
    summary: FINAL,
    description: [
      "Sent to endpoints in PayPorter's format, with an added `refundVersion`.",
      "PayPorter biçimindeki adreslere, ek bir `refundVersion` alanıyla gönderilir.",
    ],
    headers: {
      [PAYPORTER_WEBHOOK_HEADERS.eventId]: SAME_IN_REPEATS,
      [PAYPORTER_WEBHOOK_HEADERS.eventType]: [
        "Always `payment.status_changed`.",
        "Her zaman `payment.status_changed`.",
      ],
      [PAYPORTER_WEBHOOK_HEADERS.time]: [
        "When this try was sent, in epoch milliseconds.",
        "Bu denemenin gönderildiği an; epoch milisaniyesi.",
      ],
      [PAYPORTER_WEBHOOK_HEADERS.signature]: [
        "The hex HMAC-SHA256 of the time, a colon and the body.",
        "Zaman, iki nokta ve gövdenin onaltılık HMAC-SHA256 değeri.",
      ],
    },
    schema: payporterWebhookSchema,
  },
  {
    id: "paynetCallback",
    section: "Paynet",
    summary: FINAL,
    description: [
      "Sent, unsigned, to the request's `succeedUrl`. `code` is 0 if it was paid and 1 if not.",
      "İstekteki `succeedUrl` adresine imzasız gönderilir. `code` ödendiyse 0, ödenmediyse 1 olur.",
    ],
    headers: {},
    schema: paynetCallbackSchema,
  },
];
