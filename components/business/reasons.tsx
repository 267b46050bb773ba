"use client";

import { Archive, ArchiveRestore, Pencil, Plus } from "lucide-react";
import { useLocale, useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { Loaded } from "@/components/dashboard/loaded";
import { useAction } from "@/components/dashboard/use-action";
import { useLiveQuery } from "@/components/dashboard/use-live-query";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Dialog } from "@/components/ui/dialog";
import { MoveButtons } from "@/components/ui/move-buttons";
import { PageHeader } from "@/components/ui/page-header";
import type { Reason } from "@/lib/db/models";
import { archiveReasonAction, moveReasonAction } from "@/lib/entry/dashboard/actions/business";
import { reasonLabel } from "@/lib/features/i18n/reason-label";
import { ReasonForm } from "./reason-form";

interface ReasonListProps {
  label: string;
  reasons: Reason[];
  onEdit: (reason: Reason) => void;
}

function ReasonList({ label, reasons, onEdit }: ReasonListProps): ReactNode {
  const t = useTranslations("settings.reasons");
  const locale = useLocale();
  const otherLocale = locale === "en" ? "tr" : "en";
  const move = useAction(moveReasonAction, { toastProblem: true });
  const archive = useAction(archiveReasonAction, {
    toastProblem: true,
    success: (_, { archived }) => t(archived ? "archivedNow" : "restoredNow"),
  });
  return (
    <ol aria-label={label} className="divide-y">
      {reasons.map((reason, index) => {
        const { code, archived } = reason;
        const name = reasonLabel(reason, locale);
        return (
          <li key={code} className="flex items-center gap-3 py-2 pr-2 pl-4">
            <div className="min-w-0 flex-1 wrap-anywhere">
              <p className="font-medium">{name}</p>
              <p className="text-xs text-muted">
                <span lang={otherLocale}>{reasonLabel(reason, otherLocale)}</span> · <code>{code}</code>
              </p>
            </div>
            <div className="flex">
              {!archived && (
                <MoveButtons
                  name={name}
                  place={index + 1}
                  count={reasons.length}
                  onMove={(place) => move.run({ code, place })}
                />
              )}
              <Button
                variant="ghost"
                size="icon"
                aria-label={t("editNamed", { name })}
                onClick={() => onEdit(reason)}
              >
                <Pencil aria-hidden />
              </Button>
              <Button
                variant="ghost"
                size="icon"
                aria-label={t(archived ? "restore" : "archive", { name })}
                title={t(archived ? "restore" : "archive", { name })}
                onClick={() => archive.run({ code, archived: !archived })}
              >
                {archived ? <ArchiveRestore aria-hidden /> : <Archive aria-hidden />}
              </Button>
            </div>
          </li>
        );
      })}
    </ol>
  );
}

export function Reasons(): ReactNode {
  const t = useTranslations("settings.reasons");
  const common = useTranslations("common");
  const query = useLiveQuery("reasons.list", {});
  const [editing, setEditing] = useState<Reason | "new" | null>(null);
  const close = (): void => setEditing(null);
  return (
    <div className="flex max-w-3xl flex-col">
      <PageHeader
        title={common("nav.reasons")}
        description={t("description")}
        actions={
          <Button variant="primary" onClick={() => setEditing("new")}>
            <Plus aria-hidden />
            {t("add")}
          </Button>
        }
      />
      <Loaded query={query}>
        {(reasons) => (
          <>
            <Card flush>
              <ReasonList
                label={t("inUse")}
                reasons={reasons.filter(({ archived }) => !archived)}
                onEdit={setEditing}
              />
            </Card>
            {reasons.some(({ archived }) => archived) && (
              <Card flush title={t("archived")} description={t("archivedHint")} className="mt-4">
                <ReasonList
                  label={t("archived")}
                  reasons={reasons.filter(({ archived }) => archived)}
                  onEdit={setEditing}
                />
              </Card>
            )}
          </>
        )}
      </Loaded>
      <Dialog size="sm" open={editing !== null} onClose={close} title={t(editing === "new" ? "add" : "edit")}>
        <ReasonForm reason={editing === "new" ? null : editing} onClose={close} />
      </Dialog>
    </div>
  );
}
