"use server";

import { z } from "zod";
import { defineAction } from "@/lib/entry/dashboard/define-action";
import { undoImport, undoSchema } from "@/lib/features/imports/payments/undo-import";
import { resolutionSchema, resolveDifference } from "@/lib/features/reconciliation/resolve-difference";
import { chooseColumns, columnChoiceSchema } from "@/lib/features/uploads/choose-columns";
import { confirmationSchema, confirmFile } from "@/lib/features/uploads/confirm-file";
import { discardFile, stopFile } from "@/lib/features/uploads/stop-file";

export const chooseColumnsAction = defineAction({
  permission: "file.process",
  input: columnChoiceSchema,
  run: (desk, { actor, input }) => chooseColumns(desk, { actor, ...input }),
});

export const confirmFileAction = defineAction({
  permission: "file.process",
  input: confirmationSchema,
  run: (desk, { actor, input }) => confirmFile(desk, { actor, ...input }),
});

export const discardFileAction = defineAction({
  permission: "file.process",
  input: z.object({ fileId: z.uuid() }),
  run: (desk, { actor, input }) => discardFile(desk, { actor, ...input }),
});

export const stopFileAction = defineAction({
  permission: "file.process",
  input: z.object({ fileId: z.uuid() }),
  run: (desk, { actor, input }) => stopFile(desk, { actor, ...input }),
});

export const resolveDifferenceAction = defineAction({
  permission: "refund.resolve",
  input: resolutionSchema,
  run: (desk, { actor, input }) => resolveDifference(desk, { actor, ...input }),
});

export const undoImportAction = defineAction({
  permission: "file.process",
  input: undoSchema,
  run: (desk, { actor, input }) => undoImport(desk, { actor, ...input }),
});
