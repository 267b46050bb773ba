"use server";

import { z } from "zod";
import { defineAction } from "@/lib/entry/dashboard/define-action";
import { addReason, newReasonSchema } from "@/lib/features/business/add-reason";
import { archiveReason } from "@/lib/features/business/archive-reason";
import { businessChangeSchema, changeBusiness } from "@/lib/features/business/change-business";
import { reasonLabelsSchema } from "@/lib/features/business/edit-reasons";
import { moveReason } from "@/lib/features/business/move-reason";
import { renameReason } from "@/lib/features/business/rename-reason";

export const changeBusinessAction = defineAction({
  permission: "settings.manage",
  input: businessChangeSchema,
  run: (desk, { actor, input }) => changeBusiness(desk, { actor, ...input }),
});

export const addReasonAction = defineAction({
  permission: "settings.manage",
  input: newReasonSchema,
  run: (desk, { actor, input }) => addReason(desk, { actor, ...input }),
});

export const renameReasonAction = defineAction({
  permission: "settings.manage",
  input: reasonLabelsSchema.extend({ code: z.string() }),
  run: (desk, { actor, input }) => renameReason(desk, { actor, ...input }),
});

export const moveReasonAction = defineAction({
  permission: "settings.manage",
  input: z.object({ code: z.string(), place: z.number() }),
  run: (desk, { actor, input }) => moveReason(desk, { actor, ...input }),
});

export const archiveReasonAction = defineAction({
  permission: "settings.manage",
  input: z.object({ code: z.string(), archived: z.boolean() }),
  run: (desk, { actor, input }) => archiveReason(desk, { actor, ...input }),
});
