import { z } from "zod";
import {
  CaseKind,
  RefundMethod,
  type RefundRecord,
  RefundSource,
  RefundStatus,
  WaitReason,
} from "@/lib/db/models";
import type { Desk } from "@/lib/platform/context/desk";
import { refundNumber } from "./refund-number";
import { statusUrlOf } from "./status-link";
import { taxByRate } from "./tax-by-rate";
import { holdOfRefund } from "./wait-of";

const text = z.string().nullable();

export const refundJsonSchema = z.object({
  id: z.string(),
  number: z.string(),
  status: z.enum(RefundStatus),
  version: z.number(),
  method: z.enum(RefundMethod),
  amount: z.number(),
  requestedAmount: z.number(),
  currency: z.string(),
  paymentId: z.string(),
  paymentReference: z.string(),
  items: z.array(
    z.object({
      id: z.string(),
      reference: z.string(),
      name: z.string(),
      quantity: z.number(),
      amount: z.number(),
    }),
  ),
  taxes: z.array(z.object({ taxRate: z.number(), amount: z.number(), net: z.number(), tax: z.number() })),
  reason: text,
  note: text,
  source: z.enum(RefundSource),
  parentId: text,
  approvalsRequired: z.number(),
  approvalsGiven: z.number(),
  waitingFor: z.enum(WaitReason).nullable(),
  waitingUntil: text,
  hold: z.enum({ ...CaseKind, restore: "restore" } as const).nullable(),
  providerRefundId: text,
  resultCode: text,
  resultMessage: text,
  authCode: text,
  bankReference: text,
  statusUrl: text,
  sandbox: z.boolean(),
  dueAt: z.string(),
  createdAt: z.string(),
  settledAt: text,
  owedAmount: z.number(),
  replacedById: text,
  maskedIban: text,
});

/** A refund as our API and its events show it. Partners depend on it: add fields, never change one. */
export type RefundJson = z.output<typeof refundJsonSchema>;

/** A partner reads back the note that it sent. One that staff wrote is for their colleagues. */
export function noteForPartner({ source, note }: Pick<RefundJson, "source" | "note">): string | null {
  return source === "api" ? note : null;
}

export function refundJson(desk: Desk, refund: RefundRecord, restored = false): RefundJson {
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
    taxes: taxByRate(refund.lines).map(({ taxRate, amount, net, tax }) => ({
      taxRate,
      amount: Number(amount),
      net: Number(net),
      tax: Number(tax),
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
    statusUrl: statusUrlOf(desk, refund),
    sandbox: refund.sandbox,
    dueAt: refund.dueAt.toISOString(),
    createdAt: refund.createdAt.toISOString(),
    settledAt: refund.settledAt?.toISOString() ?? null,
    owedAmount: Number(refund.owedAmount),
    replacedById: refund.replacedById,
    maskedIban: refund.maskedIban,
  };
}
