"use client";

import { Plus } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { Loaded } from "@/components/dashboard/loaded";
import { useLiveQuery } from "@/components/dashboard/use-live-query";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { PageHeader } from "@/components/ui/page-header";
import { LimitList } from "./limit-list";
import { MissingTiers } from "./missing-tiers";
import { RemoveRuleDialog } from "./remove-rule-dialog";
import { RuleForm } from "./rule-form";
import { RuleList, type RuleTask } from "./rule-list";
import { TryAmount } from "./try-amount";

export function RulesEditor(): ReactNode {
  const t = useTranslations("rules");
  const common = useTranslations("common");
  const query = useLiveQuery("rules.list", {});
  const { data } = query;
  const [task, setTask] = useState<RuleTask | null>(null);
  const close = (): void => setTask(null);
  return (
    <>
      <PageHeader
        title={common("nav.rules")}
        description={t("description")}
        actions={
          data && (
            <Button variant="primary" onClick={() => setTask({ kind: "add", version: data.version })}>
              <Plus aria-hidden />
              {t("add")}
            </Button>
          )
        }
      />
      <Loaded query={query}>
        {(list) => (
          <div className="grid items-start gap-4 xl:grid-cols-[1fr_22rem]">
            <div className="grid min-w-0 gap-4">
              <MissingTiers list={list} onTask={setTask} />
              <RuleList list={list} onTask={setTask} />
              <LimitList list={list} />
            </div>
            <TryAmount list={list} />
            {task?.kind === "remove" && <RemoveRuleDialog task={task} onClose={close} />}
            {task && task.kind !== "remove" && (
              <Dialog
                open
                onClose={close}
                title={task.kind === "add" ? t("add") : t("edit", { place: task.place })}
                description={t("form.description")}
              >
                <RuleForm list={list} task={task} onClose={close} />
              </Dialog>
            )}
          </div>
        )}
      </Loaded>
    </>
  );
}
