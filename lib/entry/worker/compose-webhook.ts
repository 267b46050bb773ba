import type { WebhookEndpoint } from "@/lib/db/models";
import type { ClaimedDelivery } from "@/lib/features/webhooks/claim-delivery";
import { eventJson } from "@/lib/features/webhooks/event-json";
import type { Message, ProviderWebhook } from "@/lib/features/webhooks/format";
import type { Post } from "@/lib/features/webhooks/post-body";
import { readNotice } from "@/lib/features/webhooks/read-notice";
import { signStandard } from "@/lib/features/webhooks/standard-signature";
import type { Desk } from "@/lib/platform/context/desk";
import { unseal } from "@/lib/platform/context/secrets";
import { renderPaynetCallback } from "@/lib/providers/paynet/callback";
import { payporterWebhook } from "@/lib/providers/payporter/webhook";
import { paytalyaWebhook } from "@/lib/providers/paytalya/webhook";

const PROVIDER_WEBHOOKS = {
  paytalya: paytalyaWebhook,
  payporter: payporterWebhook,
  // Paynet signs nothing.
  paynet: { render: renderPaynetCallback, sign: () => ({}) },
} satisfies Record<string, ProviderWebhook>;

async function renderBody({ db: { read } }: Desk, { eventId, format }: ClaimedDelivery): Promise<string> {
  const event = await read.refundEvent.findUniqueOrThrow({ where: { id: eventId ?? "" } });
  return format === "standard"
    ? JSON.stringify(eventJson(event))
    : PROVIDER_WEBHOOKS[format].render(await readNotice(read, event));
}

function sign(
  { secrets }: Desk,
  endpoint: WebhookEndpoint,
  message: Omit<Message, "secret">,
): Record<string, string> {
  const { format, sealedSecret, sealedPreviousSecret, previousSecretEndsAt } = endpoint;
  const secret = unseal(secrets, sealedSecret);
  if (format !== "standard") return PROVIDER_WEBHOOKS[format].sign({ ...message, secret });
  const overlaps = sealedPreviousSecret && previousSecretEndsAt && previousSecretEndsAt > message.sentAt;
  return signStandard(message, overlaps ? [secret, unseal(secrets, sealedPreviousSecret)] : [secret]);
}

/** A delivery as it goes on the wire now. The body never changes; the URL and the signature are today's. */
export async function composeWebhook(desk: Desk, delivery: ClaimedDelivery): Promise<Post> {
  const { id, eventId, endpoint, callbackUrl, createdAt } = delivery;
  // Our own format gives the same bytes each time, except for a note of staff that release 0.1.0 kept in a body.
  const kept = eventId && delivery.format === "standard" ? null : delivery.body;
  const body = kept ?? (await renderBody(desk, delivery));
  if (!endpoint) return { url: callbackUrl ?? "", body, headers: {} };
  const message = { id: eventId ?? id, body, occurredAt: createdAt, sentAt: desk.clock.now() };
  return { url: endpoint.url, body, headers: sign(desk, endpoint, message) };
}
