import { z } from "zod";
import { parseInput } from "@/lib/base/errors/app-error";
import { type User, UserLanguage } from "@/lib/db/models";
import type { Desk } from "@/lib/platform/context/desk";
import { runWrite } from "@/lib/platform/context/write-context";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { type IssuedLink, replaceLink } from "./access-links";
import { insertUser, type NewUser, newUserSchema } from "./create-user";

export const invitationSchema = newUserSchema.extend({
  language: z.enum(UserLanguage).optional(),
  byMail: z.boolean().optional(),
});

/** Creates a user, and the link with which they choose a password. */
export async function inviteUser(
  desk: Desk,
  { actor, ...input }: NewUser & z.input<typeof invitationSchema>,
): Promise<{ user: User; link: IssuedLink }> {
  requirePermission(actor, "user.manage");
  const { byMail, ...fields } = parseInput(invitationSchema, input);
  return runWrite(desk, actor, async (ctx) => {
    // The language of a mailed invitation was chosen for its reader, who may well open it on a phone set to another.
    const hasLanguage = byMail === true && fields.language !== undefined;
    const user = await insertUser(ctx.tx, {
      ...fields,
      hasLanguage,
      actor,
      passwordHash: null,
      now: ctx.now,
    });
    return { user, link: await replaceLink(ctx, { user, byMail }) };
  });
}
