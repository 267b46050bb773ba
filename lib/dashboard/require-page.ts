import { headers } from "next/headers";
import { forbidden, redirect } from "next/navigation";
import { can, type Permission } from "@/lib/auth/permissions";
import { currentDesk } from "@/lib/desk/current-desk";
import { PATH_HEADER } from "@/lib/server/request-headers";
import { currentSession, type Visit } from "./current-session";
import { signInPath } from "./return-path";

/** The first line of every page: a layout does not run again when the browser moves between its pages. */
export async function requirePage(permission: Permission): Promise<Visit> {
  const session = await currentSession();
  if (session?.stage !== "signed_in") redirect(signInPath((await headers()).get(PATH_HEADER)));
  if (!can(session.actor, permission)) forbidden();
  return { desk: currentDesk(), actor: session.actor };
}
