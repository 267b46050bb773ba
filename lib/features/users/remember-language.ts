import type { UserLanguage } from "@/lib/db/models";
import type { Desk } from "@/lib/platform/context/desk";

/** Notes the language in which a user sees the dashboard, for their e-mail. It writes only when that has changed. */
export async function rememberLanguage(
  { db, log }: Desk,
  { userId, language }: { userId: string; language: UserLanguage },
): Promise<void> {
  const where = { id: userId, language: { not: language } };
  if ((await db.read.user.count({ where })) === 0) return;
  // A page must still open when the disk is full.
  await db
    .write((tx) => tx.user.updateMany({ where, data: { language } }))
    .catch((error: unknown) => log.warn({ err: error }, "A user's language was not saved"));
}
