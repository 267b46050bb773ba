import { ERASED } from "@/lib/base/text/erased";
import { auditPayment } from "@/lib/core/payments/audit-payment";
import { readItems } from "@/lib/core/payments/find-payment";
import { NO_CUSTOMER } from "@/lib/core/recording/erased-customers";
import { contentOf, searchTextOf } from "@/lib/core/recording/payment-rows";
import type { Tx } from "@/lib/db/database";
import { readRefundsOf } from "@/lib/db/index-friendly";
import type { Item, Payment, Refund } from "@/lib/db/models";
import { blankEvents } from "@/lib/platform/audit/blanked-events";
import type { WriteContext } from "@/lib/platform/context/write-context";
import { blankJson, blankReason, blankText, maskJson } from "./blank-json";
import type { Mentions } from "./mentions";

const ERASED_TRANSCRIPT = JSON.stringify([{ request: ERASED, response: ERASED }]);

async function eraseRefund(tx: Tx, refund: Refund, mentions: Mentions): Promise<void> {
  const where = { refundId: refund.id };
  await tx.refund.updateMany({
    where: { id: refund.id },
    data: {
      reason: blankReason(refund.reason),
      note: blankText(refund.note),
      maskedIban: null,
      resultMessage: mentions.mask(refund.resultMessage),
      protocolData: refund.protocolData && maskJson(refund.protocolData, mentions),
    },
  });
  await tx.approval.updateMany({ where: { ...where, comment: { not: null } }, data: { comment: ERASED } });
  await tx.proposal.updateMany({ where, data: { evidence: ERASED } });
  for (const { seq, message, transcript } of await tx.attempt.findMany({ where })) {
    const data = { message: mentions.mask(message), transcript: transcript && ERASED_TRANSCRIPT };
    await tx.attempt.updateMany({ where: { seq }, data });
  }
  await tx.refundPayout.deleteMany({ where });
  await tx.mailMessage.deleteMany({ where });
}

async function eraseWebhooks(tx: Tx, { id: refundId }: Refund, mentions: Mentions): Promise<void> {
  for (const { seq, payload } of await tx.refundEvent.findMany({ where: { refundId } }))
    await tx.refundEvent.updateMany({ where: { seq }, data: { payload: blankJson(payload, mentions) } });
  for (const { seq, callbackUrl } of await tx.webhookDelivery.findMany({ where: { refundId } })) {
    // The next try writes the body anew, from the erased event. Without its lease, a try that is out stores none.
    const data = { body: null, leaseId: null, callbackUrl: mentions.mask(callbackUrl) };
    await tx.webhookDelivery.updateMany({ where: { seq }, data });
    await tx.webhookAttempt.updateMany({
      where: { deliverySeq: seq, responseStatus: { not: null }, detail: { not: null } },
      data: { detail: ERASED },
    });
  }
}

async function eraseAttachments({ tx, actor, now }: WriteContext, paymentId: string): Promise<void> {
  for (const { id, removedAt } of await tx.attachment.findMany({ where: { paymentId } })) {
    if (removedAt) continue;
    await tx.attachmentChunk.deleteMany({ where: { attachmentId: id } });
    const data = { name: null, sealedKey: null, removedAt: now, removedByName: actor.name };
    await tx.attachment.updateMany({ where: { id }, data });
  }
}

async function eraseRequests(tx: Tx, payment: Payment, items: readonly Item[]): Promise<void> {
  const subjects = [payment, ...items].flatMap(({ id, reference }) => [id, reference]);
  const requests = await tx.apiRequest.findMany({
    where: { subject: { in: subjects } },
    select: { seq: true, partnerId: true, requestBody: true },
  });
  for (const { seq, requestBody } of requests.filter(({ partnerId }) => partnerId === payment.partnerId)) {
    const data = { requestBody: requestBody && ERASED, responseBody: ERASED };
    await tx.apiRequest.updateMany({ where: { seq }, data });
  }
}

/** Removes the customer, and all that people wrote, from a locked payment and from every row that is tied to it. */
export async function erasePayment(ctx: WriteContext, payment: Payment, mentions: Mentions): Promise<void> {
  const { tx, now } = ctx;
  const where = { paymentId: payment.id };
  const items = await readItems(tx, payment);
  const searchText = searchTextOf(contentOf({ ...payment, ...NO_CUSTOMER }, items));
  await tx.payment.updateMany({
    where: { id: payment.id },
    data: { ...NO_CUSTOMER, searchText, erasedAt: now },
  });
  for (const { id, name } of items.filter((item) => mentions.areIn(item.name)))
    await tx.item.updateMany({ where: { id }, data: { name: mentions.mask(name) } });

  for (const refund of await readRefundsOf(tx, payment.id)) {
    await eraseRefund(tx, refund, mentions);
    await eraseWebhooks(tx, refund, mentions);
  }
  for (const { id, data, evidence } of await tx.paymentCase.findMany({ where })) {
    const erased = { data: blankJson(data, mentions), evidence: blankText(evidence) };
    await tx.paymentCase.updateMany({ where: { id }, data: erased });
  }
  await eraseAttachments(ctx, payment.id);
  await eraseRequests(tx, payment, items);

  const events = await tx.auditEvent.findMany({ where });
  const blanked = await blankEvents(ctx, events, ({ type, data }) =>
    blankJson(data, mentions, type === "refund.payout_changed" ? ["from", "to"] : []),
  );
  auditPayment(ctx, payment, "payment.erased", { blanked });
}
