import "./globals.css";
import type { Metadata } from "next";
import { cookies, headers } from "next/headers";
import { NextIntlClientProvider } from "next-intl";
import { getLocale, getMessages } from "next-intl/server";
import type { ReactNode } from "react";
import { Providers } from "@/components/dashboard/providers";
import { chooseTheme, THEME_COOKIE } from "@/lib/entry/dashboard/theme";
import type { Messages } from "@/lib/features/i18n/messages";
import { isCustomerPage } from "@/lib/platform/http/customer-page-path";
import { PATH_HEADER } from "@/lib/platform/http/request-headers";

export const metadata: Metadata = {
  title: { default: "Refund Desk", template: "%s · Refund Desk" },
  robots: { index: false },
  // In public/, because Next.js caches an icon or a manifest in app/ by writing into the installed package.
  icons: { icon: { url: "/icon.svg", type: "image/svg+xml" }, apple: "/apple-touch-icon.png" },
  manifest: "/manifest.webmanifest",
};

/** The few texts that a customer's browser draws itself. All others are written for staff. */
function forCustomer({ common, customers, refunds }: Messages): object {
  return {
    common: { notifications: common.notifications },
    customers: { unavailable: customers.unavailable },
    refunds: { confirmation: { print: refunds.confirmation.print } },
  };
}

export default async function RootLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  const theme = chooseTheme((await cookies()).get(THEME_COOKIE)?.value);
  const isForCustomer = isCustomerPage((await headers()).get(PATH_HEADER));
  return (
    <html lang={await getLocale()} data-theme={theme}>
      <body>
        <NextIntlClientProvider messages={isForCustomer ? forCustomer(await getMessages()) : undefined}>
          <Providers>{children}</Providers>
        </NextIntlClientProvider>
      </body>
    </html>
  );
}
