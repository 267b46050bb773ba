import { z } from "zod";
import { dateSchema } from "@/lib/base/calendar/schemas";
import { parseInput, AppError } from "@/lib/base/errors/app-error";
import { unreadable } from "@/lib/base/spreadsheets/file-problem";
import { MAX_FILE_BYTES, MAX_FILE_MEGABYTES, MAX_OPEN_FILES } from "@/lib/base/spreadsheets/limits";
import { tidyForeignText } from "@/lib/base/text/schemas";
import { chooseAccount, readPartnerAccounts } from "@/lib/core/recording/partner-accounts";
import { lockFile, newFileJob } from "@/lib/features/imports/file-job";
import { UNCONFIRMED } from "@/lib/features/imports/file-states";
import { transitionFile } from "@/lib/features/imports/transition-file";
import type { Desk } from "@/lib/platform/context/desk";
import { findPartner } from "@/lib/platform/context/find-partner";
import { runWrite } from "@/lib/platform/context/write-context";
import type { UserActor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { storeUpload } from "./stored-upload";

export function tidyFileName(name: string): string {
  return tidyForeignText(name, 200) || "file";
}

const fileName = z.string().max(1000).transform(tidyFileName);

const uploadSchema = z.discriminatedUnion("kind", [
  z.object({
    kind: z.literal("payments"),
    fileName,
    partnerId: z.uuid(),
    providerAccountId: z.uuid().optional(),
  }),
  z.object({ kind: z.literal("refunds"), fileName, partnerId: z.uuid().optional() }),
  z
    .object({
      kind: z.literal("statement"),
      fileName,
      providerAccountId: z.uuid(),
      periodFrom: dateSchema,
      periodTo: dateSchema,
    })
    .refine(({ periodFrom, periodTo }) => periodFrom <= periodTo, {
      path: ["periodTo"],
      message: "The period must not end before it starts",
    }),
]);

/** Stores a file and hands it to the worker to read. Nothing in it takes effect before its confirmation. */
export async function uploadFile(
  desk: Desk,
  { actor, input, bytes }: { actor: UserActor; input: unknown; bytes: Buffer },
): Promise<{ id: string }> {
  requirePermission(actor, "file.process");
  const upload = parseInput(uploadSchema, input);
  if (bytes.length > MAX_FILE_BYTES) throw unreadable("too_large", { limit: MAX_FILE_MEGABYTES });
  if (bytes.length === 0) throw unreadable("empty_file");

  const { id } = await runWrite(desk, actor, async ({ tx, now }) => {
    await tx.lock({ name: `uploads of ${actor.id}` });
    const open = await tx.fileJob.count({ where: { createdById: actor.id, status: { in: UNCONFIRMED } } });
    if (open >= MAX_OPEN_FILES) throw unreadable("too_many_files", { limit: MAX_OPEN_FILES });
    if (upload.kind === "statement") {
      const account = await tx.providerAccount.findUnique({ where: { id: upload.providerAccountId } });
      if (!account) throw new AppError("not_found", "No provider account has this id.");
    } else if (upload.partnerId) await findPartner(tx, actor, upload.partnerId);
    if (upload.kind === "payments" && upload.providerAccountId) {
      chooseAccount(await readPartnerAccounts(tx, upload.partnerId), upload.providerAccountId);
    }
    return tx.fileJob.create({ data: newFileJob({ actor, now }, upload), select: { id: true } });
  });
  await storeUpload(desk, id, bytes);
  await runWrite(desk, actor, async (ctx) => transitionFile(ctx, await lockFile(ctx.tx, id), "uploaded"));
  return { id };
}
