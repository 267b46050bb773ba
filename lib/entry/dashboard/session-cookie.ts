import type { Desk } from "@/lib/platform/context/desk";

/** Whether browsers reach us over HTTPS, which a proxy in front hides from the connection itself. */
export function isServedSecurely({ settings }: Desk): boolean {
  return settings.PUBLIC_URL?.startsWith("https:") ?? false;
}

interface SessionCookie {
  name: string;
  options: { httpOnly: true; sameSite: "lax"; path: "/"; secure: boolean };
}

export function sessionCookie(desk: Desk): SessionCookie {
  const secure = isServedSecurely(desk);
  return {
    // With this prefix, browsers let no other host of the domain set the cookie.
    name: `${secure ? "__Host-" : ""}refund-desk.session`,
    options: { httpOnly: true, sameSite: "lax", path: "/", secure },
  };
}

/** Where next-auth keeps the page to return to while the browser is at the identity provider. */
export function destinationCookie(desk: Desk): SessionCookie {
  const { name, options } = sessionCookie(desk);
  return { name: name.replace(/session$/, "destination"), options };
}
