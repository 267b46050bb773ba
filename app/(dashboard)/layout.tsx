import { cookies } from "next/headers";
import { getLocale, getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { RestoreBanner } from "@/components/attention/restore-banner";
import { ConnectionNotice } from "@/components/dashboard/connection-notice";
import { Logo } from "@/components/dashboard/logo";
import { ModeProvider } from "@/components/dashboard/mode";
import { ModeBanner, ModeSwitch } from "@/components/dashboard/mode-switch";
import { Navigation, PhoneNavigation } from "@/components/dashboard/navigation";
import { Prefetch } from "@/components/dashboard/prefetch";
import { UserMenu } from "@/components/dashboard/user-menu";
import { ViewerProvider } from "@/components/dashboard/viewer";
import { StuckMailBanner } from "@/components/mail/stuck-mail-banner";
import { MixedBanner } from "@/components/partners/mixed-banner";
import { SearchBar } from "@/components/search/search-bar";
import { currentMode } from "@/lib/entry/dashboard/current-mode";
import { requirePage } from "@/lib/entry/dashboard/require-page";
import { chooseTheme, THEME_COOKIE } from "@/lib/entry/dashboard/theme";
import { rememberLanguage } from "@/lib/features/users/remember-language";

export default async function DashboardLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  const { desk, actor } = await requirePage("read");
  await rememberLanguage(desk, { userId: actor.id, language: await getLocale() });
  const t = await getTranslations("common");
  const theme = chooseTheme((await cookies()).get(THEME_COOKIE)?.value);
  return (
    <ModeProvider first={(await currentMode()).mode}>
      <Prefetch isFrame queries={[["navigation.status", {}]]}>
        <ViewerProvider actor={actor} now={desk.clock.now().toISOString()}>
          <a
            href="#content"
            className="fixed top-2 left-2 z-50 rounded-md bg-surface font-medium shadow-float not-focus:sr-only focus:px-3 focus:py-2"
          >
            {t("nav.skip")}
          </a>
          <div className="fixed inset-y-0 left-0 flex w-56 flex-col border-r max-lg:hidden print:hidden">
            <div className="flex h-13 shrink-0 items-center px-4">
              <Logo />
            </div>
            <div className="overflow-y-auto px-2.5 pt-1 pb-4">
              <Navigation />
            </div>
          </div>
          <div className="lg:pl-56 print:pl-0">
            <header className="sticky top-0 z-30 flex h-13 items-center gap-3 border-b bg-canvas px-4 group-has-data-test-banner/frame:bg-warning-soft lg:px-6 print:hidden">
              <PhoneNavigation />
              <div className="min-w-0 flex-1">
                <SearchBar />
              </div>
              <ModeSwitch />
              <UserMenu theme={theme} />
            </header>
            <ModeBanner />
            {desk.kind === "demo" && (
              <aside
                aria-label={t("demo.label")}
                className="bg-accent-soft px-4 py-1.5 text-xs text-accent lg:px-6"
              >
                {t("demo.notice")}{" "}
                <a href="/sign-in?switch" className="link font-medium print:hidden">
                  {t("demo.switchRole")}
                </a>
                <a href="/mailbox" className="ml-3 link font-medium whitespace-nowrap print:hidden">
                  {t("demo.mailbox")}
                </a>
              </aside>
            )}
            <main
              id="content"
              tabIndex={-1}
              className="mx-auto max-w-360 px-4 pt-5 pb-12 outline-none lg:px-6 print:p-0"
            >
              <ConnectionNotice />
              <RestoreBanner />
              <MixedBanner />
              <StuckMailBanner />
              {children}
            </main>
          </div>
        </ViewerProvider>
      </Prefetch>
    </ModeProvider>
  );
}
