"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Toaster as Sonner } from "sonner";

export function Toaster(): ReactNode {
  const t = useTranslations("common");
  return (
    <Sonner
      position="top-center"
      offset={8}
      containerAriaLabel={t("notifications")}
      className="font-sans! print:hidden"
      toastOptions={{
        unstyled: true,
        classNames: {
          toast:
            "flex w-full items-center gap-2.5 rounded-lg border bg-surface px-3.5 py-2.5 text-sm text-ink shadow-float",
          title: "font-medium",
          success: "[&_svg]:text-success",
          error: "[&_svg]:text-danger",
        },
      }}
    />
  );
}
