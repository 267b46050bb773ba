import { cookies, headers } from "next/headers";
import { getRequestConfig } from "next-intl/server";
import { currentDesk } from "@/lib/platform/context/current-desk";
import { readInstallation } from "@/lib/platform/context/installation";
import { isCustomerPage } from "@/lib/platform/http/customer-page-path";
import { PATH_HEADER } from "@/lib/platform/http/request-headers";
import { chooseLocale, LOCALE_COOKIE } from "./locale";
import { MESSAGES } from "./messages";

export default getRequestConfig(async () => {
  const target = (await headers()).get(PATH_HEADER) ?? "";
  // A customer's choice is in the address, so that their page sets no cookie.
  const asked = isCustomerPage(target) ? new URLSearchParams(target.split("?")[1]).get("language") : null;
  const locale = chooseLocale(
    asked ?? (await cookies()).get(LOCALE_COOKIE)?.value,
    (await headers()).get("accept-language"),
  );
  // While the database is away, the error page still needs its words.
  const installation = await readInstallation(currentDesk().db.read).catch(() => null);
  return { locale, messages: MESSAGES[locale], timeZone: installation?.timeZone ?? "UTC" };
});
