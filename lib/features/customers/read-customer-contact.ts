import { findRefund } from "@/lib/core/refunds/refund-record";
import { statusUrlOf } from "@/lib/core/refunds/status-link";
import type { MailMessage } from "@/lib/db/models";
import type { Desk } from "@/lib/platform/context/desk";
import type { UserActor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { type MailObstacle, mailObstacleOf } from "./mail-obstacle";
import { readFirstRefund } from "./read-family";

const MAX_MAILS_SHOWN = 10;

export interface CustomerContact {
  statusUrl: string | null;
  /** Newest first. */
  mails: Pick<MailMessage, "id" | "subject" | "recipient" | "status" | "queuedAt" | "sentAt">[];
  obstacle: MailObstacle | "off" | null;
}

/** For staff: a refund's link, and what its customer was mailed or why nothing. */
export async function readCustomerContact(
  desk: Desk,
  { actor, refundId }: { actor: UserActor; refundId: string },
): Promise<CustomerContact> {
  requirePermission(actor, "read");
  const { read } = desk.db;
  const refund = await findRefund(read, actor, refundId);
  const first = await readFirstRefund(read, refund);
  const partner = await read.partner.findUniqueOrThrow({ where: { id: refund.partnerId } });
  const mails = await read.mailMessage.findMany({
    where: { refundId: first.id, kind: "customer" },
    select: { id: true, subject: true, recipient: true, status: true, queuedAt: true, sentAt: true },
    orderBy: { id: "desc" },
    take: MAX_MAILS_SHOWN,
  });
  const obstacle = mailObstacleOf(desk, refund) ?? (partner.customerMailLanguage ? null : "off");
  return { statusUrl: statusUrlOf(desk, refund), mails, obstacle };
}
