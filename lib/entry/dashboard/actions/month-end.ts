"use server";

import { defineAction } from "@/lib/entry/dashboard/define-action";
import {
  closeMonth,
  closeMonthSchema,
  reopenMonth,
  reopenMonthSchema,
} from "@/lib/features/month-end/close-month";

export const closeMonthAction = defineAction({
  permission: "month.close",
  input: closeMonthSchema,
  run: (desk, { actor, input }) => closeMonth(desk, { actor, ...input }),
});

export const reopenMonthAction = defineAction({
  permission: "month.close",
  input: reopenMonthSchema,
  run: (desk, { actor, input }) => reopenMonth(desk, { actor, ...input }),
});
