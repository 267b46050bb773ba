"use server";

import { z } from "zod";
import { defineAction } from "@/lib/entry/dashboard/define-action";
import { eraseCustomer, erasureSchema } from "@/lib/features/personal-data/erase-customer";
import { exportCustomer } from "@/lib/features/personal-data/export-customer";
import { customerKeySchema } from "@/lib/features/personal-data/find-customer";
import { previewErasure } from "@/lib/features/personal-data/preview-erasure";
import {
  previewRetention,
  retentionMonthsSchema,
  retentionSchema,
  setRetention,
} from "@/lib/features/personal-data/retention";

/** An action and not a query, so that the address is in no URL and no proxy's log. */
export const previewErasureAction = defineAction({
  permission: "settings.manage",
  input: customerKeySchema,
  run: (desk, { actor, input }) => previewErasure(desk, { actor, customer: input }),
});

export const exportCustomerAction = defineAction({
  permission: "settings.manage",
  input: customerKeySchema,
  run: (desk, { actor, input }) => exportCustomer(desk, { actor, customer: input }),
});

export const eraseCustomerAction = defineAction({
  permission: "settings.manage",
  input: erasureSchema,
  run: (desk, { actor, input }) => eraseCustomer(desk, { actor, ...input }),
});

export const setRetentionAction = defineAction({
  permission: "settings.manage",
  input: retentionSchema,
  run: (desk, { actor, input }) => setRetention(desk, { actor, ...input }),
});

export const previewRetentionAction = defineAction({
  permission: "settings.manage",
  input: z.object({ months: retentionMonthsSchema }),
  run: (desk, { input }) => previewRetention(desk, input.months),
});
