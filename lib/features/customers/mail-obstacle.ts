import { toMailAddress } from "@/lib/base/text/mail-address";
import type { Payment, Refund } from "@/lib/db/models";
import { canMail } from "@/lib/features/mail/queue-mail";
import type { Desk } from "@/lib/platform/context/desk";

export type MailObstacle = "test" | "not_set_up" | "outside" | "no_address" | "bad_address";

/** Why a refund mails no customer, whatever its partner has chosen. */
export function mailObstacleOf(desk: Desk, refund: Refund & { payment: Payment }): MailObstacle | null {
  const { sandbox, customerEmail, hasDebts } = refund.payment;
  if (refund.sandbox || sandbox) return "test";
  if (!canMail(desk)) return "not_set_up";
  // One that was made elsewhere is history, unless it may pay a refund of ours.
  if (refund.source === "outside" && refund.parentId === null && !hasDebts) return "outside";
  if (!customerEmail) return "no_address";
  return toMailAddress(customerEmail) ? null : "bad_address";
}
