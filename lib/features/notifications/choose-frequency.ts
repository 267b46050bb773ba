import { z } from "zod";
import { parseInput } from "@/lib/base/errors/app-error";
import { NotificationFrequency, UserLanguage } from "@/lib/db/models";
import type { Desk } from "@/lib/platform/context/desk";
import type { UserActor } from "@/lib/platform/permissions/actor";

export const frequencySchema = z.strictObject({
  frequency: z.enum(NotificationFrequency),
  language: z.enum(UserLanguage).optional(),
});

/** How often a person gets e-mail about their work, and in which language. Invitations and new passwords always go. */
export async function chooseFrequency(
  { db }: Desk,
  { actor, ...input }: { actor: UserActor } & z.input<typeof frequencySchema>,
): Promise<void> {
  const { frequency, language } = parseInput(frequencySchema, input);
  const data = { notificationFrequency: frequency, ...(language && { language, hasLanguage: true }) };
  await db.write((tx) => tx.user.updateMany({ where: { id: actor.id }, data }));
}
