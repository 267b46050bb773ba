"use client";

import { clsx } from "clsx";
import { Menu } from "lucide-react";
import { usePathname, useSearchParams } from "next/navigation";
import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { SidePanel } from "@/components/ui/dialog";
import { Link } from "@/components/ui/link";
import { can } from "@/lib/platform/permissions/permissions";
import { type Destination, DESTINATION_GROUPS, MY_REQUESTS } from "./destinations";
import { useStatus, useViewer } from "./viewer";

function NavigationLink({
  href,
  label,
  icon: Icon,
  onClick,
}: Destination & { onClick?: () => void }): ReactNode {
  const t = useTranslations("common.nav");
  const pathname = usePathname();
  const mine = useSearchParams().get("mine") === "true";
  const here = pathname === "/refunds" && mine ? MY_REQUESTS : pathname;
  const current = here === href || here.startsWith(`${href}/`);
  const counts: Partial<Record<string, number>> = useStatus().data?.counts ?? {};
  const count = counts[label] ?? 0;
  return (
    <Link
      href={href}
      onClick={onClick}
      aria-current={current ? "page" : undefined}
      className={clsx(
        "flex h-10 items-center gap-2.5 rounded-md px-2 font-medium lg:h-8",
        current ? "bg-pressed text-ink" : "text-muted hover:bg-subtle hover:text-ink",
      )}
    >
      <Icon aria-hidden className={clsx("size-4 shrink-0", current && "text-accent")} />
      <span className="flex-1 truncate">{t(label)}</span>{" "}
      {count > 0 && (
        <Badge tone={label === "attention" ? "warning" : "accent"} className="tabular-nums">
          {count}
        </Badge>
      )}
    </Link>
  );
}

export function Navigation({ onNavigate }: { onNavigate?: () => void }): ReactNode {
  const t = useTranslations("common.nav");
  const viewer = useViewer();
  return (
    <nav aria-label={t("label")} className="flex flex-col gap-4">
      {DESTINATION_GROUPS.map(({ label, destinations }) => {
        const allowed = destinations.filter(({ permission }) => can(viewer, permission));
        if (allowed.length === 0) return null;
        return (
          <div key={label ?? ""}>
            {label && <p className="mb-1 px-2 text-xs text-muted">{t(label)}</p>}
            <ul className="flex flex-col gap-px">
              {allowed.map((destination) => (
                <li key={destination.href}>
                  <NavigationLink {...destination} onClick={onNavigate} />
                </li>
              ))}
            </ul>
          </div>
        );
      })}
    </nav>
  );
}

export function PhoneNavigation(): ReactNode {
  const t = useTranslations("common.nav");
  const [open, setOpen] = useState(false);
  const counts = useStatus().data?.counts;
  return (
    <div className="-ml-2 lg:hidden">
      <Button
        variant="ghost"
        size="icon"
        aria-label={t("open")}
        className="relative"
        onClick={() => setOpen(true)}
      >
        <Menu aria-hidden />
        {counts && counts.approvals + counts.attention > 0 && (
          <span className="absolute top-1.5 right-1.5 size-2 rounded-full bg-accent-solid" />
        )}
      </Button>
      <SidePanel side="left" open={open} onClose={() => setOpen(false)} title="Refund Desk">
        <div className="-mx-2">
          <Navigation onNavigate={() => setOpen(false)} />
        </div>
      </SidePanel>
    </div>
  );
}
