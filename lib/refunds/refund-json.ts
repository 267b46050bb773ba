import type { RefundMethod, RefundSource, RefundStatus, WaitReason } from "@/lib/db/models";
import type { Hold } from "@/lib/payments/breakdown";
import { refundNumber } from "./refund-number";
import type { RefundRecord } from "./refund-record";
import { holdOfRefund } from "./wait-of";

/** A refund as our API and its events show it. Partners depend on it: add fields, never change one. */
export interface RefundJson {
  id: string;
  number: string;
  status: RefundStatus;
  version: number;
  method: RefundMethod;
  amount: number;
  requestedAmount: number;
  currency: string;
  paymentId: string;
  paymentReference: string;
  items: { id: string; reference: string; name: string; quantity: number; amount: number }[];
  reason: string | null;
  note: string | null;
  source: RefundSource;
  parentId: string | null;
  approvalsRequired: number;
  approvalsGiven: number;
  waitingFor: WaitReason | null;
  waitingUntil: string | null;
  hold: Hold | null;
  providerRefundId: string | null;
  resultCode: string | null;
  resultMessage: string | null;
  authCode: string | null;
  bankReference: string | null;
  sandbox: boolean;
  dueAt: string;
  createdAt: string;
  settledAt: string | null;
}

/** A partner reads back the note that it sent. One that staff wrote is for their colleagues. */
export function noteForPartner({ source, note }: Pick<RefundJson, "source" | "note">): string | null {
  return source === "api" ? note : null;
}

export function refundJson(refund: RefundRecord, restored = false): RefundJson {
  return {
    id: refund.id,
    number: refundNumber(refund),
    status: refund.status,
    version: refund.version,
    method: refund.method,
    amount: Number(refund.amount),
    requestedAmount: Number(refund.requestedAmount),
    currency: refund.currency,
    paymentId: refund.paymentId,
    paymentReference: refund.payment.reference,
    items: refund.lines.map(({ itemId, item, quantity, amount }) => ({
      id: itemId,
      reference: item.reference,
      name: item.name,
      quantity,
      amount: Number(amount),
    })),
    reason: refund.reason,
    note: noteForPartner(refund),
    source: refund.source,
    parentId: refund.parentId,
    approvalsRequired: refund.approvalsRequired,
    approvalsGiven: refund.approvalsGiven,
    waitingFor: refund.waitingFor,
    waitingUntil: (refund.waitingFor && refund.nextActionAt?.toISOString()) ?? null,
    hold: holdOfRefund(refund, restored),
    providerRefundId: refund.providerRefundId,
    resultCode: refund.resultCode,
    resultMessage: refund.resultMessage,
    authCode: refund.authCode,
    bankReference: refund.bankReference,
    sandbox: refund.sandbox,
    dueAt: refund.dueAt.toISOString(),
    createdAt: refund.createdAt.toISOString(),
    settledAt: refund.settledAt?.toISOString() ?? null,
  };
}
