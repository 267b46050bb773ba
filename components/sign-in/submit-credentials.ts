import { signIn } from "next-auth/react";

export type SignInFailure = "wrong" | "throttled" | "unavailable";

const FAILURE_OF_CODE: Partial<Record<string, SignInFailure>> = {
  unauthenticated: "wrong",
  rate_limited: "throttled",
};

/** Signs in through next-auth. Null means that it worked. */
export async function submitCredentials(
  provider: "password" | "demo",
  credentials: Record<string, string>,
): Promise<SignInFailure | null> {
  // By default next-auth would send the page's address, with a link's token in it, and keep it in a cookie.
  const answer = await signIn(provider, { ...credentials, redirect: false, callbackUrl: "/" }).catch(
    () => undefined,
  );
  if (answer?.ok && !answer.error) return null;
  return FAILURE_OF_CODE[answer?.error ?? ""] ?? "unavailable";
}
