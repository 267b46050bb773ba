const HERE = "http://here.invalid";
const MAX_PATH_LENGTH = 2000;

/** Where to go after signing in. Anything that could lead to another site gives the overview. */
export function returnPath(wish: unknown): string {
  if (typeof wish !== "string" || wish.length > MAX_PATH_LENGTH || !URL.canParse(wish, HERE)) return "/";
  const url = new URL(wish, HERE);
  if (url.origin !== HERE || !/^\/(?!\/|sign-in|api\/)/.test(url.pathname)) return "/";
  // Next.js adds this to the requests of its router.
  if (url.searchParams.has("_rsc")) url.searchParams.delete("_rsc");
  return url.pathname + url.search;
}

export function signInPath(from: string | null): string {
  const next = returnPath(from);
  return next === "/" ? "/sign-in" : `/sign-in?next=${encodeURIComponent(next)}`;
}
