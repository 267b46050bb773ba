"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { useAction } from "@/components/dashboard/use-action";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { removeRuleAction } from "@/lib/entry/dashboard/actions/rules";
import type { RuleTask } from "./rule-list";
import { RuleSentence } from "./rule-sentence";

interface RemoveRuleDialogProps {
  task: Extract<RuleTask, { kind: "remove" }>;
  onClose: () => void;
}

export function RemoveRuleDialog({
  task: { rule, place, version },
  onClose,
}: RemoveRuleDialogProps): ReactNode {
  const t = useTranslations("rules");
  const common = useTranslations("common");
  // After a refusal the list must be read again, so the dialog closes either way.
  const remove = useAction(removeRuleAction, {
    success: t("removed"),
    toastProblem: true,
    onSuccess: onClose,
    onProblem: onClose,
  });
  return (
    <ConfirmDialog
      open
      danger
      onClose={onClose}
      title={t("remove", { place })}
      description={t("removeHint")}
      confirmLabel={common("remove")}
      pending={remove.pending}
      onConfirm={() => remove.run({ version, ruleId: rule.id })}
    >
      <p className="rounded-lg bg-subtle px-3 py-2.5 font-medium">
        <RuleSentence rule={rule} />
      </p>
    </ConfirmDialog>
  );
}
