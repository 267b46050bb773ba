import { z } from "zod";
import { AppError } from "@/lib/base/errors/app-error";
import { lineOfText } from "@/lib/base/text/schemas";
import type { Desk } from "@/lib/platform/context/desk";
import { auditFailure } from "./audit-failure";
import { startSession } from "./sessions";
import { emailSchema, lockUsers } from "./users";

const claimsSchema = z.object({
  sub: lineOfText(255),
  email: emailSchema,
  // Some providers write the boolean as text.
  email_verified: z.literal([true, "true"]),
});

/**
 * Lets in an invited user whose address the identity provider has verified, and never creates one. The first
 * sign-in ties the user to that identity, so whoever is later given the same address does not become them.
 */
export async function signInWithOidc(desk: Desk, { claims }: { claims: unknown }): Promise<string> {
  async function refuse(email?: string): Promise<never> {
    const user = email ? await desk.db.read.user.findUnique({ where: { email } }) : null;
    await auditFailure(desk, { user, step: "oidc" });
    throw new AppError("forbidden", "Only invited users with a verified e-mail address can sign in.");
  }
  const parsed = claimsSchema.safeParse(claims);
  if (!parsed.success || !desk.settings.OIDC_ISSUER) return refuse();
  const issuer = desk.settings.OIDC_ISSUER.replace(/\/$/, "");
  const oidcIdentity = `${issuer} ${parsed.data.sub}`;

  const sessionId = await desk.db.write(async (tx) => {
    await lockUsers(tx);
    const user = await tx.user.findFirst({ where: { email: parsed.data.email, deactivatedAt: null } });
    const isSomeoneElse = user?.oidcIdentity?.startsWith(`${issuer} `) && user.oidcIdentity !== oidcIdentity;
    if (!user || isSomeoneElse) return null;
    await tx.user.update({ where: { id: user.id }, data: { oidcIdentity } });
    // A link that the user had asked for would untie them again without an admin.
    await tx.accessLink.deleteMany({
      where: { userId: user.id, OR: [{ purpose: "invitation" }, { issuedById: user.id }] },
    });
    return startSession(tx, { user, method: "oidc", now: desk.clock.now() });
  });
  return sessionId ?? refuse(parsed.data.email);
}
