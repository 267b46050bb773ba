import { z } from "zod";
import { addMs } from "@/lib/base/calendar/clock";
import { invalidField, parseInput } from "@/lib/base/errors/app-error";
import {
  choicesOf,
  fileChanged,
  KEEP_UNCONFIRMED_MS,
  layoutOf,
  lockFile,
  requireOwnFile,
} from "@/lib/features/imports/file-job";
import { choicesSchema } from "@/lib/features/imports/table/choices";
import { emptyTally } from "@/lib/features/imports/tally";
import { requireTransition, transitionFile } from "@/lib/features/imports/transition-file";
import type { Desk } from "@/lib/platform/context/desk";
import { runWrite } from "@/lib/platform/context/write-context";
import type { UserActor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { shapeOf } from "./shapes";

export const columnChoiceSchema = z.object({ fileId: z.uuid(), choices: choicesSchema });

/** Takes a person's columns and answers, and has the rows checked under them. */
export async function chooseColumns(
  desk: Desk,
  { actor, ...input }: { actor: UserActor } & z.input<typeof columnChoiceSchema>,
): Promise<void> {
  requirePermission(actor, "file.process");
  const { fileId, choices } = parseInput(columnChoiceSchema, input);
  await runWrite(desk, actor, async (ctx) => {
    const job = await lockFile(ctx.tx, fileId);
    requireOwnFile(job, actor);
    const layout = layoutOf(job);
    if (!layout) throw fileChanged();
    requireTransition(job, "answered");

    // Another sheet or encoding has other headers, which the person has yet to see.
    const { sheet, encoding } = choicesOf(job);
    const startsOver = choices.sheet !== sheet || choices.encoding !== encoding;
    const kept = startsOver ? { sheet: choices.sheet, encoding: choices.encoding } : choices;
    if (kept.sheet !== undefined) {
      const sheets = layout.questions.find(({ about }) => about === "sheet")?.options ?? [];
      if (!sheets.some(({ value }) => value === kept.sheet)) throw invalidField("sheet", "Invalid option");
    }
    for (const [field, name] of Object.entries((!startsOver && choices.columns) || {})) {
      const exists = name === null || layout.headers.some((header) => header.name === name);
      if (!exists || !Object.hasOwn(shapeOf(job).fields, field)) throw invalidField(field, "Invalid option");
    }
    await transitionFile(ctx, job, startsOver ? "started_over" : "answered", {
      choices: JSON.stringify(kept),
      tally: JSON.stringify(emptyTally()),
      purgeAt: addMs(ctx.now, KEEP_UNCONFIRMED_MS),
    });
  });
}
