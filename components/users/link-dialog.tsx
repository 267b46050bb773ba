"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { useDateTime } from "@/components/ui/date-time";
import { Dialog, DialogActions } from "@/components/ui/dialog";
import { ShownOnce } from "@/components/ui/shown-once";

export interface NewLink {
  name: string;
  path: string;
  expiresAt: string;
}

export function LinkDialog({ link, onClose }: { link: NewLink; onClose: () => void }): ReactNode {
  const t = useTranslations();
  const format = useDateTime();
  return (
    <Dialog
      open
      onClose={onClose}
      title={t("users.link.title", { name: link.name })}
      description={t("users.link.text", { until: format(link.expiresAt) })}
    >
      <div className="flex flex-col gap-3">
        <ShownOnce label={t("users.link.label")} value={window.location.origin + link.path} />
        <DialogActions>
          <Button variant="primary" onClick={onClose}>
            {t("common.done")}
          </Button>
        </DialogActions>
      </div>
    </Dialog>
  );
}
