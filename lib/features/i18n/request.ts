import { cookies, headers } from "next/headers";
import { getRequestConfig } from "next-intl/server";
import { currentDesk } from "@/lib/platform/context/current-desk";
import { readInstallation } from "@/lib/platform/context/installation";
import { chooseLocale, LOCALE_COOKIE } from "./locale";
import { MESSAGES } from "./messages";

export default getRequestConfig(async () => {
  const locale = chooseLocale(
    (await cookies()).get(LOCALE_COOKIE)?.value,
    (await headers()).get("accept-language"),
  );
  // While the database is away, the error page still needs its words.
  const installation = await readInstallation(currentDesk().db.read).catch(() => null);
  return { locale, messages: MESSAGES[locale], timeZone: installation?.timeZone ?? "UTC" };
});
