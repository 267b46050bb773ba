import { z } from "zod";
import { readStored } from "@/lib/base/text/stored-json";
import type { Refund } from "@/lib/db/models";
import type { ProtocolName } from "@/lib/features/request-log/protocol-names";

const protocolDataSchema = z.object({
  /** The payment's id or reference, whichever the caller sent. Answers and callbacks give it back. */
  paymentKey: z.string().optional(),
  conversationId: z.string().optional(),
  /** Paynet's `succeedUrl`. Each final status queues a delivery to it. */
  callbackUrl: z.string().optional(),
});

/** What a refund remembers of the request by which it came. */
export type ProtocolData = z.output<typeof protocolDataSchema>;

/** Empty for a refund that came by another way than this protocol. */
export function protocolDataOf(
  refund: Pick<Refund, "protocol" | "protocolData">,
  protocol: ProtocolName,
): ProtocolData {
  if (refund.protocol !== protocol) return {};
  return readStored("Refund.protocolData", protocolDataSchema, refund.protocolData ?? "{}");
}
