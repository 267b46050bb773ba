import { cookies } from "next/headers";
import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { SecondStep, RequiredSetUp } from "@/components/sign-in/second-step";
import { SignIn } from "@/components/sign-in/sign-in";
import { currentSession } from "@/lib/entry/dashboard/current-session";
import { pageTitle } from "@/lib/entry/dashboard/page-title";
import { returnPath } from "@/lib/entry/dashboard/return-path";
import { destinationCookie } from "@/lib/entry/dashboard/session-cookie";
import { canMail } from "@/lib/features/mail/queue-mail";
import { currentDesk } from "@/lib/platform/context/current-desk";

export const generateMetadata = pageTitle("auth.signIn");

/** A single sign-on that fails comes back without the `next` that it left with. */
async function keptDestination(): Promise<string | null> {
  const kept = (await cookies()).get(destinationCookie(currentDesk()).name)?.value ?? "";
  if (!URL.canParse(kept)) return null;
  const { pathname, search } = new URL(kept);
  return pathname + search;
}

/** Shows whichever step of signing in is next. */
export default async function SignInPage(props: {
  searchParams: Promise<Record<string, string | string[] | undefined>>;
}): Promise<ReactNode> {
  const query = await props.searchParams;
  const session = await currentSession();
  const desk = currentDesk();
  const next = returnPath(query.next ?? (query.error === undefined ? null : await keptDestination()));
  const demo = desk.kind === "demo";
  const switchesRole = demo && query.switch !== undefined;

  if (session?.stage === "code_needed") return <SecondStep next={next} />;
  if (session?.stage === "set_up_needed") return <RequiredSetUp next={next} />;
  if (session && !switchesRole) redirect(next);
  return (
    <SignIn
      next={next}
      demo={demo}
      oidc={desk.settings.OIDC_ISSUER !== undefined}
      canMail={canMail(desk)}
      noUsers={(await desk.db.read.user.count({ take: 1 })) === 0}
      failure={query.error === undefined ? null : query.error === "forbidden" ? "notInvited" : "oidcFailed"}
    />
  );
}
