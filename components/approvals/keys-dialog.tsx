"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Dialog } from "@/components/ui/dialog";
import { Checkbox } from "@/components/ui/input";
import { Kbd } from "@/components/ui/kbd";
import { keysAreOn, turnKeys } from "./use-queue-keys";

const KEYS = {
  next: ["J"],
  previous: ["K"],
  scroll: ["Shift", "J / K"],
  approve: ["A"],
  reject: ["R"],
  confirm: ["Enter"],
  select: ["X"],
  selectAll: ["Shift", "X"],
  cancel: ["Esc"],
  tidy: ["T"],
  help: ["?"],
} as const;

export function KeysDialog({ onClose }: { onClose: () => void }): ReactNode {
  const t = useTranslations("approvals.keys");
  return (
    <Dialog open size="sm" onClose={onClose} title={t("title")}>
      <dl tabIndex={-1} data-autofocus className="flex flex-col gap-2 outline-none">
        {(Object.keys(KEYS) as (keyof typeof KEYS)[]).map((name) => (
          <div key={name} className="flex items-center justify-between gap-4">
            <dt>{t(name)}</dt>
            <dd className="flex gap-1">
              {KEYS[name].map((key) => (
                <Kbd key={key}>{key}</Kbd>
              ))}
            </dd>
          </div>
        ))}
      </dl>
      <Checkbox
        className="mt-4 border-t pt-3"
        label={t("enabled")}
        defaultChecked={keysAreOn()}
        onChange={({ target }) => turnKeys(target.checked)}
      />
    </Dialog>
  );
}
