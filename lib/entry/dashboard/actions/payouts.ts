"use server";

import { defineAction } from "@/lib/entry/dashboard/define-action";
import { createRun, newRunSchema } from "@/lib/features/payout-runs/create-run";
import { recordRunPaid, runPaymentSchema } from "@/lib/features/payout-runs/record-run-paid";
import { runSchema } from "@/lib/features/payout-runs/run-record";
import { cancelRun, takeOutOfRun, takeOutSchema } from "@/lib/features/payout-runs/take-out";

export const createRunAction = defineAction({
  permission: "refund.resolve",
  input: newRunSchema,
  run: (desk, { actor, input }) => createRun(desk, { actor, ...input }),
});

export const cancelRunAction = defineAction({
  permission: "refund.resolve",
  input: runSchema,
  run: (desk, { actor, input }) => cancelRun(desk, { actor, ...input }),
});

export const takeOutOfRunAction = defineAction({
  permission: "refund.resolve",
  input: takeOutSchema,
  run: (desk, { actor, input }) => takeOutOfRun(desk, { actor, ...input }),
});

export const recordRunPaidAction = defineAction({
  permission: "refund.resolve",
  input: runPaymentSchema,
  run: (desk, { actor, input }) => recordRunPaid(desk, { actor, ...input }),
});
