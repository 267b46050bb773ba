"use client";

import { Download } from "lucide-react";
import { useTranslations } from "next-intl";
import * as Radix from "radix-ui/dropdown-menu";
import type { ReactNode } from "react";
import { useMode } from "@/components/dashboard/mode";
import { buttonClass } from "@/components/ui/button-class";

const FORMATS = ["xlsx", "csv"] as const;

interface ExportMenuProps {
  list: "payments" | "refunds" | "audit";
  /** The list's filters, under the names of its filter schema. Its paging is left out. */
  filters: Record<string, string | number | boolean | null | undefined>;
}

/** Downloads every row of the mode that the list's filters match. */
export function ExportMenu({ list, filters }: ExportMenuProps): ReactNode {
  const t = useTranslations("files.export");
  const sandbox = useMode() === "test";
  const query = Object.entries<ExportMenuProps["filters"][string]>({ ...filters, sandbox }).flatMap(
    ([name, value]) => (value === null || value === undefined || value === "" ? [] : [[name, String(value)]]),
  );
  const search = new URLSearchParams(query).toString();
  return (
    <FormatMenu hint={t("hint")} hrefOf={(format) => `/api/dashboard/exports/${list}.${format}?${search}`} />
  );
}

interface FormatMenuProps {
  hint: string;
  hrefOf: (format: (typeof FORMATS)[number]) => string;
  size?: "sm";
}

/** Offers a download in each format. */
export function FormatMenu({ hint, hrefOf, size }: FormatMenuProps): ReactNode {
  const t = useTranslations("files.export");
  return (
    <Radix.Root modal={false}>
      <Radix.Trigger className={buttonClass({ size })}>
        <Download aria-hidden />
        {t("label")}
      </Radix.Trigger>
      <Radix.Portal>
        <Radix.Content
          align="end"
          sideOffset={4}
          className="z-50 rounded-lg border bg-surface p-1 shadow-float"
        >
          <Radix.Label className="px-2.5 py-1.5 text-xs text-muted">{hint}</Radix.Label>
          {FORMATS.map((format) => (
            <Radix.Item key={format} asChild>
              <a
                download
                href={hrefOf(format)}
                className="block rounded-md px-2.5 py-1.5 outline-none data-highlighted:bg-pressed"
              >
                {t(format)}
              </a>
            </Radix.Item>
          ))}
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  );
}
