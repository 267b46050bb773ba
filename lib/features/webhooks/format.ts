import type { RefundRecord } from "@/lib/db/models";

/** A change of a refund's status, to be put into a receiver's words. */
export interface Notice {
  /** The event's id, a UUID. It is the same in every repeat. */
  id: string;
  occurredAt: Date;
  /** The refund as the change left it, even if it has changed again since. */
  refund: RefundRecord;
}

/** One try at sending a body. */
export interface Message {
  id: string;
  body: string;
  occurredAt: Date;
  sentAt: Date;
  secret: string;
}

/** A provider's way of writing webhooks. Providers tell only of final statuses, so `render` sees no other. */
export interface ProviderWebhook {
  render(notice: Notice): string;
  /** The headers that identify and sign a message. */
  sign(message: Message): Record<string, string>;
}
