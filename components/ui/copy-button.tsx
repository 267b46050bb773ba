"use client";

import { Check, Copy } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ReactNode, useEffect, useState } from "react";
import { toast } from "sonner";

const CONFIRMATION_MS = 2000;

/** `label` names what is copied: "Copy {label}". */
export function CopyButton({ value, label }: { value: string; label: string }): ReactNode {
  const t = useTranslations("common");
  const [copied, setCopied] = useState(false);
  useEffect(() => {
    if (!copied) return;
    const timer = setTimeout(() => setCopied(false), CONFIRMATION_MS);
    return () => clearTimeout(timer);
  }, [copied]);

  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(value);
      setCopied(true);
    } catch {
      // Browsers offer the clipboard only on HTTPS and on localhost.
      toast.error(t("copyFailed"));
    }
  }

  const name = copied ? t("copied") : t("copy", { label });
  return (
    <button
      type="button"
      aria-label={name}
      title={name}
      onClick={() => void copy()}
      className="relative z-1 -my-1 inline-flex size-6 shrink-0 items-center justify-center rounded align-middle text-muted hover:bg-pressed hover:text-ink print:hidden"
    >
      {copied ? (
        <Check aria-hidden className="size-3.5 text-success" />
      ) : (
        <Copy aria-hidden className="size-3.5" />
      )}
    </button>
  );
}
