import { headers } from "next/headers";
import { forbidden, redirect } from "next/navigation";
import { currentDesk } from "@/lib/platform/context/current-desk";
import { PATH_HEADER } from "@/lib/platform/http/request-headers";
import { can, type Permission } from "@/lib/platform/permissions/permissions";
import { currentSession, type Visit } from "./current-session";
import { signInPath } from "./return-path";

/** The first line of every page: a layout does not run again when the browser moves between its pages. */
export async function requirePage(permission: Permission): Promise<Visit> {
  const session = await currentSession();
  if (session?.stage !== "signed_in") redirect(signInPath((await headers()).get(PATH_HEADER)));
  if (!can(session.actor, permission)) forbidden();
  return { desk: currentDesk(), actor: session.actor };
}
