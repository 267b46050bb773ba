import { z } from "zod";
import { LINE_KINDS } from "@/lib/core/payments/payment-lines";
import { HOLDING_KINDS } from "@/lib/core/payments/update-cases-and-hold";
import type { RefundJson } from "@/lib/core/refunds/refund-json";
import {
  ChargebackStatus,
  PaymentStatus,
  RefundMethod,
  RefundSource,
  RefundStatus,
  WaitReason,
} from "@/lib/db/models";
import type { PaymentJson } from "@/lib/features/payment-views/payment-json";
import type { EventJson } from "@/lib/features/webhooks/event-json";

// Routes build their answers without parsing them. `satisfies` holds these schemas to the routes' types.

const id = z.string().meta({ format: "uuid" });
const time = z.string().meta({ format: "date-time" });
const text = z.string().nullable();
const whole = z.int().min(0);

const hold = z.enum([...HOLDING_KINDS, "chargeback", "restore"]).nullable();

export const refundSchema = z.object({
  id,
  number: z.string(),
  status: z.enum(RefundStatus),
  version: whole,
  method: z.enum(RefundMethod),
  amount: whole,
  requestedAmount: whole,
  currency: z.string(),
  paymentId: id,
  paymentReference: z.string(),
  items: z.array(z.object({ id, reference: z.string(), name: z.string(), quantity: whole, amount: whole })),
  taxes: z.array(z.object({ taxRate: z.number(), amount: whole, net: whole, tax: whole })),
  reason: text,
  note: text,
  source: z.enum(RefundSource),
  parentId: id.nullable(),
  approvalsRequired: whole,
  approvalsGiven: whole,
  waitingFor: z.enum(WaitReason).nullable(),
  waitingUntil: time.nullable(),
  hold,
  providerRefundId: text,
  resultCode: text,
  resultMessage: text,
  authCode: text,
  bankReference: text,
  statusUrl: text,
  sandbox: z.boolean(),
  dueAt: time,
  createdAt: time,
  settledAt: time.nullable(),
  owedAmount: whole,
  replacedById: id.nullable(),
  maskedIban: text,
}) satisfies z.ZodType<RefundJson>;

const breakdownShape = { amount: whole, refunded: whole, reserved: whole, refundable: whole };

export const paymentSchema = z.object({
  id,
  reference: z.string(),
  status: z.enum(PaymentStatus),
  ...breakdownShape,
  chargedBack: whole,
  hold,
  shipping: whole.nullable(),
  retiredAt: time.nullable(),
  currency: z.string(),
  paidAt: time,
  orderId: text,
  providerAccount: id,
  providerReference: text,
  installmentCount: whole,
  commission: whole.nullable(),
  customer: z.object({ id: text, name: text, email: text }),
  card: z.object({ maskedPan: text, holderName: text, scheme: text, type: text }),
  sandbox: z.boolean(),
  items: z.array(
    z.object({
      id,
      reference: z.string(),
      providerReference: text,
      kind: z.enum(LINE_KINDS),
      name: z.string(),
      quantity: whole,
      refundedQuantity: whole,
      reservedQuantity: whole,
      listedAmount: z.int(),
      taxRate: z.number().nullable(),
      ...breakdownShape,
    }),
  ),
  refunds: z.array(refundSchema),
  chargebacks: z.array(
    z.object({ reference: z.string(), amount: whole, status: z.enum(ChargebackStatus), createdAt: time }),
  ),
  createdAt: time,
}) satisfies z.ZodType<PaymentJson>;

export const eventSchema = z.object({
  id,
  type: z.enum(Object.values(RefundStatus).map((status) => `refund.${status}`)),
  timestamp: time,
  data: refundSchema,
}) satisfies z.ZodType<EventJson>;

export function pageOf(row: z.ZodType): z.ZodObject {
  return z.object({ data: z.array(row), nextCursor: text });
}

export const paymentPageSchema = pageOf(paymentSchema);
export const refundPageSchema = pageOf(refundSchema);
export const eventPageSchema = pageOf(eventSchema);

/** A code may bring facts of its own, such as `refundable`. */
export const problemSchema = z.looseObject({
  type: z.string(),
  title: z.string(),
  status: whole,
  code: z.string(),
  detail: z.string(),
  requestId: text,
  errors: z.array(z.object({ field: z.string(), message: z.string() })).optional(),
  refundable: whole.optional(),
  refundableQuantity: whole.optional(),
  minimum: whole.optional(),
  currency: z.string().optional(),
  item: z.string().optional(),
  itemName: z.string().optional(),
  field: z.string().optional(),
  reference: z.string().optional(),
  providerReference: z.string().optional(),
  paymentStatus: z.enum(PaymentStatus).optional(),
});

export const healthSchema = z.object({
  status: z.enum(["ok", "degraded", "unavailable"]),
  database: z.enum(["ok", "unavailable"]),
  worker: z.enum(["ok", "silent", "unknown"]),
  sending: z.enum(["paused"]).optional(),
});
