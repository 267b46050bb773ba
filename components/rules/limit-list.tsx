"use client";

import { Pencil, Plus, Trash2 } from "lucide-react";
import { useFormatter, useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { useAction } from "@/components/dashboard/use-action";
import { useLanguage } from "@/components/dashboard/use-problem-text";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { Dialog } from "@/components/ui/dialog";
import { LIMIT_KINDS, type LimitKind } from "@/lib/core/refunds/limit-schema";
import { removeLimitAction } from "@/lib/entry/dashboard/actions/rules";
import { describeLimit } from "@/lib/features/i18n/describe-limit";
import type { NamedLimit } from "@/lib/platform/audit/events/setup";
import { LimitForm } from "./limit-form";
import type { Rules } from "./rule-list";

type Task = { does: "set"; kind: LimitKind; limit?: NamedLimit } | { does: "remove"; limit: NamedLimit };

function RemoveLimitDialog({ limit, onClose }: { limit: NamedLimit; onClose: () => void }): ReactNode {
  const t = useTranslations("rules.limits");
  const common = useTranslations("common");
  const language = useLanguage();
  const remove = useAction(removeLimitAction, { success: t("removed"), onSuccess: onClose });
  const { kind, holderId, currency } = limit;
  return (
    <ConfirmDialog
      open
      danger
      onClose={onClose}
      title={t("remove")}
      description={t(holderId ? "removeHint.named" : "removeHint.all", { currency })}
      confirmLabel={common("remove")}
      pending={remove.pending}
      error={remove.error}
      onConfirm={() => remove.run({ kind, holderId, currency })}
    >
      <p className="rounded-lg bg-subtle px-3 py-2.5 font-medium wrap-anywhere">
        {describeLimit(limit, language)}
      </p>
    </ConfirmDialog>
  );
}

function LimitsOfKind({
  kind,
  list,
  onTask,
}: {
  kind: LimitKind;
  list: Rules;
  onTask: (task: Task) => void;
}): ReactNode {
  const t = useTranslations("rules.limits");
  const format = useFormatter();
  const language = useLanguage();
  const limits = list.limits.filter((limit) => limit.kind === kind);
  const unlimited = list.currencies.filter(
    (currency) => !limits.some((limit) => limit.currency === currency && limit.holderId === null),
  );
  return (
    <div role="group" aria-label={t(`kinds.${kind}`)} className="border-b px-4 py-3">
      <div className="flex items-center justify-between gap-3">
        <h3 className="text-[13px] font-semibold text-muted">{t(`kinds.${kind}`)}</h3>
        <Button size="sm" onClick={() => onTask({ does: "set", kind })}>
          <Plus aria-hidden />
          {t("add")}
        </Button>
      </div>
      <ul className="not-empty:mt-1.5">
        {limits.map((limit) => {
          const sentence = describeLimit(limit, language);
          return (
            <li key={`${limit.currency} ${limit.holderId}`} className="-mr-2 flex items-start">
              <p suppressHydrationWarning className="min-w-0 flex-1 py-1.5 pr-3 font-medium wrap-anywhere">
                {sentence}
              </p>
              <Button
                variant="ghost"
                size="icon"
                aria-label={t("editOne", { limit: sentence })}
                onClick={() => onTask({ does: "set", kind, limit })}
              >
                <Pencil aria-hidden />
              </Button>
              <Button
                variant="ghost"
                size="icon"
                aria-label={t("removeOne", { limit: sentence })}
                onClick={() => onTask({ does: "remove", limit })}
              >
                <Trash2 aria-hidden />
              </Button>
            </li>
          );
        })}
      </ul>
      {limits.length === 0 && <p className="text-[13px] text-muted">{t("none")}</p>}
      {limits.length > 0 && unlimited.length > 0 && (
        <p className="text-[13px] text-warning">{t("unlimited", { currencies: format.list(unlimited) })}</p>
      )}
    </div>
  );
}

/** The limits across payments, by kind, with the currencies that each kind leaves open. */
export function LimitList({ list }: { list: Rules }): ReactNode {
  const t = useTranslations("rules.limits");
  const [task, setTask] = useState<Task | null>(null);
  const close = (): void => setTask(null);
  return (
    <Card flush title={t("title")} description={t("description")}>
      {LIMIT_KINDS.map((kind) => (
        <LimitsOfKind key={kind} kind={kind} list={list} onTask={setTask} />
      ))}
      <p className="px-4 py-3 text-[13px] text-muted">{t("counting")}</p>
      {task?.does === "remove" && <RemoveLimitDialog limit={task.limit} onClose={close} />}
      {task?.does === "set" && (
        <Dialog open onClose={close} title={t(`kinds.${task.kind}`)} description={t(`hints.${task.kind}`)}>
          <LimitForm list={list} kind={task.kind} start={task.limit} onClose={close} />
        </Dialog>
      )}
    </Card>
  );
}
