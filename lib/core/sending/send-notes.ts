import { z } from "zod";
import { readStored } from "@/lib/base/text/stored-json";

const sendNotesSchema = z.object({
  /** Lines that the provider has certainly paid, when it takes one request for each. */
  paidItemIds: z.array(z.string()).optional(),
  /** The one line that may be out. Any line that is neither this nor paid was refused or never sent. */
  openItemId: z.string().optional(),
  /** The provider's ids of the refunds that the payment had before this send. */
  earlierRefundIds: z.array(z.string()).optional(),
  /** Minor units: what the provider had left of the payment before this send, and what we had as refunded. */
  balance: z.object({ remaining: z.string(), refunded: z.string() }).optional(),
});

/** What a send commits before a request that moves money, so that a look-up can tell what that request did. */
export type SendNotes = z.output<typeof sendNotesSchema>;

export function notesOf({ notes }: { notes: string | null }): SendNotes {
  return notes === null ? {} : readStored("Attempt.notes", sendNotesSchema, notes);
}
