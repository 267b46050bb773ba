import type { Refund } from "@/lib/db/models";
import type { ProtocolName } from "@/lib/requests/protocol-names";

/** What a refund remembers of the request by which it came. */
export interface ProtocolData {
  /** The payment's id or reference, whichever the caller sent. Answers and callbacks give it back. */
  paymentKey?: string;
  conversationId?: string;
  /** Paynet's `succeedUrl`. Each final status queues a delivery to it. */
  callbackUrl?: string;
}

/** Empty for a refund that came by another way than this protocol. */
export function protocolDataOf(
  refund: Pick<Refund, "protocol" | "protocolData">,
  protocol: ProtocolName,
): ProtocolData {
  return refund.protocol === protocol ? (JSON.parse(refund.protocolData ?? "{}") as ProtocolData) : {};
}
