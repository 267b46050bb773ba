"use server";

import { z } from "zod";
import {
  type chargebackSchema,
  type chargebackVerdictSchema,
  decideChargeback,
  recordChargeback,
} from "@/lib/core/payments/chargebacks";
import type { paymentInputSchema } from "@/lib/core/payments/payment-input";
import { type saleOutcomeSchema, captureOrFailPayment } from "@/lib/core/recording/capture-or-fail-payment";
import { correctPayment } from "@/lib/core/recording/correct-payment";
import type { correctionSchema } from "@/lib/core/recording/correction-input";
import { recordPayment } from "@/lib/core/recording/record-payments";
import { retirePayment, type retirementSchema } from "@/lib/core/recording/retire-payment";
import { separatePayment, type separationSchema } from "@/lib/core/recording/separate-payment";
import { defineAction } from "@/lib/entry/dashboard/define-action";

const permission = "payment.record";

/** Typed for the form, and left for the operation to judge, so that its errors name the form's own fields. */
const inputOf = <Schema extends z.ZodType>() => z.custom<z.input<Schema>>();

export const addPaymentAction = defineAction({
  permission,
  input: z.strictObject({ partnerId: z.uuid(), input: inputOf<typeof paymentInputSchema>() }),
  run: (desk, { actor, input }) => recordPayment(desk, { actor, ...input }),
});

export const correctPaymentAction = defineAction({
  permission,
  input: z.strictObject({ payment: z.uuid(), input: inputOf<typeof correctionSchema>() }),
  run: (desk, { actor, input }) => correctPayment(desk, { actor, ...input }),
});

export const retirePaymentAction = defineAction({
  permission,
  input: z.strictObject({ payment: z.uuid(), input: inputOf<typeof retirementSchema>() }),
  run: (desk, { actor, input }) => retirePayment(desk, { actor, ...input }),
});

export const separatePaymentAction = defineAction({
  permission,
  input: z.strictObject({ payment: z.uuid(), input: inputOf<typeof separationSchema>() }),
  run: (desk, { actor, input }) => separatePayment(desk, { actor, ...input }),
});

export const captureOrFailPaymentAction = defineAction({
  permission,
  input: z.strictObject({ payment: z.uuid(), input: inputOf<typeof saleOutcomeSchema>() }),
  run: (desk, { actor, input }) => captureOrFailPayment(desk, { actor, ...input }),
});

export const recordChargebackAction = defineAction({
  permission,
  input: z.strictObject({ payment: z.uuid(), input: inputOf<typeof chargebackSchema>() }),
  run: (desk, { actor, input }) => recordChargeback(desk, { actor, ...input }),
});

export const decideChargebackAction = defineAction({
  permission,
  input: z.strictObject({
    payment: z.uuid(),
    reference: z.string(),
    input: inputOf<typeof chargebackVerdictSchema>(),
  }),
  run: (desk, { actor, input }) => decideChargeback(desk, { actor, ...input }),
});
