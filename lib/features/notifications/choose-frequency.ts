import { z } from "zod";
import { parseInput } from "@/lib/base/errors/app-error";
import { NotificationFrequency } from "@/lib/db/models";
import type { Desk } from "@/lib/platform/context/desk";
import type { UserActor } from "@/lib/platform/permissions/actor";

export const frequencySchema = z.strictObject({ frequency: z.enum(NotificationFrequency) });

/** How often a person gets e-mail about their work. Invitations and new passwords go whatever they choose. */
export async function chooseFrequency(
  { db }: Desk,
  { actor, ...input }: { actor: UserActor } & z.input<typeof frequencySchema>,
): Promise<void> {
  const { frequency } = parseInput(frequencySchema, input);
  await db.write((tx) =>
    tx.user.updateMany({ where: { id: actor.id }, data: { notificationFrequency: frequency } }),
  );
}
