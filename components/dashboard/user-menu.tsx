"use client";

import { ChevronDown, LogOut, UserRound } from "lucide-react";
import { useLocale, useTranslations } from "next-intl";
import { type ReactNode, useId, useRef } from "react";
import { Link } from "@/components/ui/link";
import type { Theme } from "@/lib/entry/dashboard/theme";
import { can } from "@/lib/platform/permissions/permissions";
import { GUIDES } from "./destinations";
import { LanguageSwitch, ThemeSwitch } from "./preferences";
import { useSignOut } from "./use-sign-out";
import { useViewer } from "./viewer";

const ITEM =
  "flex h-9 w-full items-center gap-2.5 rounded-md px-2 hover:bg-subtle [&_svg]:size-4 [&_svg]:text-muted";

export function UserMenu({ theme }: { theme: Theme }): ReactNode {
  const t = useTranslations("common");
  const viewer = useViewer();
  const { name, role } = viewer;
  const id = useId();
  const menu = useRef<HTMLDivElement>(null);
  const signOut = useSignOut();
  const initials = name
    .split(/\s+/, 2)
    .map(([first]) => first)
    .join("")
    .toLocaleUpperCase(useLocale());
  return (
    <>
      <button
        type="button"
        popoverTarget={id}
        aria-label={t("userMenu.label", { name })}
        className="-mr-1.5 flex h-9 shrink-0 items-center gap-2 rounded-md px-1.5 hover:bg-pressed"
      >
        <span
          aria-hidden
          data-initials={initials}
          className="flex size-7 items-center justify-center rounded-full bg-accent-soft text-xs font-semibold text-accent before:content-[attr(data-initials)]"
        />
        <span className="max-w-40 truncate font-medium max-sm:hidden">{name}</span>
        <ChevronDown aria-hidden className="size-4 text-muted max-sm:hidden" />
      </button>
      <div
        ref={menu}
        id={id}
        popover="auto"
        className="inset-auto top-12 right-3 w-64 rounded-xl border bg-surface p-1.5 text-ink shadow-float"
      >
        <p className="px-2 pt-1.5 text-xs text-muted">{t(`role.${role}`)}</p>
        <div className="mb-1.5 flex flex-col gap-2 border-b px-2 pt-2 pb-3">
          <LanguageSwitch />
          <ThemeSwitch saved={theme} />
        </div>
        <Link href="/account" className={ITEM} onClick={() => menu.current?.hidePopover()}>
          <UserRound aria-hidden />
          {t("nav.account")}
        </Link>
        {GUIDES.filter(({ permission }) => can(viewer, permission)).map(({ href, label, icon: Icon }) => (
          <Link key={href} href={href} className={ITEM} onClick={() => menu.current?.hidePopover()}>
            <Icon aria-hidden />
            {t(`nav.${label}`)}
          </Link>
        ))}
        <button type="button" className={ITEM} onClick={signOut}>
          <LogOut aria-hidden />
          {t("userMenu.signOut")}
        </button>
      </div>
    </>
  );
}
