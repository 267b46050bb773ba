import type { AuthOptions, User } from "next-auth";
import Credentials from "next-auth/providers/credentials";
import type { OAuthConfig } from "next-auth/providers/oauth";
import { SECOND_MS } from "@/lib/base/calendar/clock";
import { endSession, SESSION_LIFE_MS } from "@/lib/features/users/sessions";
import { signInToDemo } from "@/lib/features/users/sign-in-to-demo";
import { signInWithOidc } from "@/lib/features/users/sign-in-with-oidc";
import { signInWithPassword } from "@/lib/features/users/sign-in-with-password";
import type { Desk } from "@/lib/platform/context/desk";
import { destinationCookie, isServedSecurely, sessionCookie } from "./session-cookie";
import { toProblem } from "./to-result";

/** next-auth's "user" is our session. It puts an error's text in the URL, so that text is only a code. */
async function asUser(signIn: Promise<string>): Promise<User> {
  try {
    return { id: await signIn };
  } catch (error) {
    throw new Error(toProblem(error).code, { cause: error });
  }
}

function oidcProvider({ settings }: Desk): OAuthConfig<{ sub: string }> {
  return {
    id: "oidc",
    name: "Single sign-on",
    type: "oauth",
    wellKnown: `${settings.OIDC_ISSUER?.replace(/\/$/, "")}/.well-known/openid-configuration`,
    clientId: settings.OIDC_CLIENT_ID,
    clientSecret: settings.OIDC_CLIENT_SECRET,
    authorization: { params: { scope: "openid email" } },
    checks: ["pkce", "state", "nonce"],
    idToken: true,
    userinfo: {
      // The standard lets a provider keep the address out of the ID token.
      request({ client, tokens }) {
        const tokenSet = tokens as Exclude<Parameters<typeof client.userinfo>[0], string>;
        const claims = tokenSet.claims();
        return "email" in claims && "email_verified" in claims ? claims : client.userinfo(tokenSet);
      },
    },
    profile: ({ sub }) => ({ id: sub }),
  };
}

/** next-auth's settings for one request from `address`. */
export function authOptions(desk: Desk, address: string): AuthOptions {
  const password = Credentials({
    id: "password",
    credentials: { email: {}, password: {} },
    authorize: (given) =>
      asUser(signInWithPassword(desk, { email: given?.email, password: given?.password, address })),
  });
  const demo = Credentials({
    id: "demo",
    credentials: { role: {} },
    authorize: (given) => asUser(signInToDemo(desk, { role: given?.role })),
  });
  return {
    secret: desk.secrets.sessionSecret,
    providers: [
      password,
      ...(desk.kind === "demo" ? [demo] : []),
      ...(desk.settings.OIDC_ISSUER ? [oidcProvider(desk)] : []),
    ],
    session: { strategy: "jwt", maxAge: SESSION_LIFE_MS / SECOND_MS },
    useSecureCookies: isServedSecurely(desk),
    cookies: { sessionToken: sessionCookie(desk), callbackUrl: destinationCookie(desk) },
    pages: { signIn: "/sign-in", error: "/sign-in", signOut: "/account" },
    callbacks: {
      async signIn({ user, account, profile }) {
        // This is the last step that can refuse with a reason; `jwt` is then given the same object.
        if (account?.provider === "oidc")
          user.id = (await asUser(signInWithOidc(desk, { claims: profile }))).id;
        return true;
      },
      jwt: ({ token }) => ({ sub: token.sub }),
    },
    events: { signOut: ({ token }) => (token?.sub ? endSession(desk, token.sub) : undefined) },
    logger: {
      // The details that next-auth offers can hold tokens, so only the code and the message are logged.
      error(code, details) {
        const cause = details instanceof Error ? details : details.error;
        desk.log.warn({ code, cause: cause?.message }, "A sign-in step failed");
      },
      warn: (code) => desk.log.warn({ code }, "next-auth warns"),
      debug: () => undefined,
    },
  };
}
