"use client";

import { ListFilter } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { Button } from "@/components/ui/button";

/** Keeps the less used filters behind a button, unless one of them is set. */
export function MoreFilters({ inUse, children }: { inUse: boolean; children: ReactNode }): ReactNode {
  const t = useTranslations("payments.list");
  const [opened, setOpened] = useState(false);
  if (inUse && !opened) setOpened(true);
  return (
    <>
      {!inUse && (
        <Button variant="ghost" aria-expanded={opened} onClick={() => setOpened(!opened)}>
          <ListFilter aria-hidden />
          {t(opened ? "fewerFilters" : "moreFilters")}
        </Button>
      )}
      {opened && children}
    </>
  );
}
