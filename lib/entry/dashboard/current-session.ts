import { cookies } from "next/headers";
import { decode } from "next-auth/jwt";
import { cache } from "react";
import { AppError } from "@/lib/base/errors/app-error";
import { type OpenSession, readSession } from "@/lib/features/users/read-session";
import { currentDesk } from "@/lib/platform/context/current-desk";
import type { Desk } from "@/lib/platform/context/desk";
import type { UserActor } from "@/lib/platform/permissions/actor";
import { type Permission, requirePermission } from "@/lib/platform/permissions/permissions";
import { sessionCookie } from "./session-cookie";

export interface Visit {
  desk: Desk;
  actor: UserActor;
}

/** The cookie holds only the session's id. Who that is, and with what role, is read anew for each request. */
export const currentSession = cache(async (): Promise<OpenSession | null> => {
  const jar = await cookies();
  const desk = currentDesk();
  const token = jar.get(sessionCookie(desk).name)?.value;
  const claims = await decode({ token, secret: desk.secrets.sessionSecret }).catch(() => null);
  return claims?.sub ? readSession(desk, claims.sub) : null;
});

/** The session, which must have come exactly as far as one of these stages. */
export async function requireSession(...stages: OpenSession["stage"][]): Promise<OpenSession> {
  const session = await currentSession();
  if (!session || !stages.includes(session.stage)) throw new AppError("unauthenticated", "Sign in first.");
  return session;
}

export async function requireVisit(permission: Permission): Promise<Visit> {
  const { actor } = await requireSession("signed_in");
  requirePermission(actor, permission);
  return { desk: currentDesk(), actor };
}
