"use server";

import { z } from "zod";
import { defineAction } from "@/lib/dashboard/define-action";
import { chooseColumns, columnChoiceSchema } from "@/lib/files/jobs/choose-columns";
import { confirmationSchema, confirmFile } from "@/lib/files/jobs/confirm-file";
import { discardFile, stopFile } from "@/lib/files/jobs/stop-file";
import { undoImport, undoSchema } from "@/lib/files/payments/undo-import";
import { resolutionSchema, resolveDifference } from "@/lib/files/statements/resolve-difference";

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
