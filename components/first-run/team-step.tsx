"use client";

import { useFormatter, useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { Button } from "@/components/ui/button";
import { linkTo } from "@/components/ui/link-to";
import { InviteDialog } from "@/components/users/invite-dialog";
import type { FirstRun } from "@/lib/features/first-run/read-first-run";
import { Step } from "./step";

export function TeamStep({
  run: { account, isSalesDone, hasApprover, invited },
}: {
  run: FirstRun;
}): ReactNode {
  const t = useTranslations("firstRun.team");
  const format = useFormatter();
  const [isInviting, setInviting] = useState(false);
  const step = { number: 4, title: t("title") };
  if (hasApprover) return <Step {...step} state="done" summary={t("done")} />;
  if (!account) return <Step {...step} state="later" />;
  return (
    <Step
      {...step}
      state={isSalesDone ? "current" : "later"}
      summary={t.rich("hint", { rules: linkTo("/settings/rules") })}
    >
      {invited.length > 0 && (
        <p role="status" className="text-[13px] wrap-anywhere">
          {t.rich("waiting", { names: format.list(invited), users: linkTo("/settings/users") })}
        </p>
      )}
      <Button className="self-start" onClick={() => setInviting(true)}>
        {t("invite")}
      </Button>
      {isInviting && <InviteDialog usualRole="finance" onClose={() => setInviting(false)} />}
    </Step>
  );
}
