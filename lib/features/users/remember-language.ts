import type { UserLanguage } from "@/lib/db/models";
import type { Desk } from "@/lib/platform/context/desk";

/** Takes the language of a user's first visit for their e-mail. Later visits, as from another device, change nothing. */
export async function rememberLanguage(
  { db, log }: Desk,
  { userId, language }: { userId: string; language: UserLanguage },
): Promise<void> {
  const where = { id: userId, hasLanguage: false };
  if ((await db.read.user.count({ where })) === 0) return;
  // A page must still open when the disk is full.
  await db
    .write((tx) => tx.user.updateMany({ where, data: { language, hasLanguage: true } }))
    .catch((error: unknown) => log.warn({ err: error }, "A user's language was not saved"));
}
