import { writeJson } from "@/lib/base/text/parse-json";
import type { ProviderWebhook } from "@/lib/features/webhooks/format";
import { payporterRefundJson } from "./serve-json";
import { PAYPORTER_EVENT_TYPE, PAYPORTER_WEBHOOK_HEADERS, payporterWebhookSignature } from "./wire";

export const payporterWebhook: ProviderWebhook = {
  render: ({ refund }) =>
    writeJson({ ...payporterRefundJson(refund), cardSubType: null, refundVersion: refund.version }),

  sign({ id, body, sentAt, secret }) {
    // The time of this try, since receivers refuse one that is some minutes old.
    const time = String(sentAt.getTime());
    return {
      [PAYPORTER_WEBHOOK_HEADERS.time]: time,
      [PAYPORTER_WEBHOOK_HEADERS.signature]: payporterWebhookSignature(secret, time, body),
      [PAYPORTER_WEBHOOK_HEADERS.eventId]: id,
      [PAYPORTER_WEBHOOK_HEADERS.eventType]: PAYPORTER_EVENT_TYPE,
    };
  },
};
