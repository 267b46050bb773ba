"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { useAction } from "@/components/dashboard/use-action";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { requireTwoStepAction } from "@/lib/entry/dashboard/actions/users";

export function TwoStepPolicy({ required }: { required: boolean }): ReactNode {
  const t = useTranslations("users.policy");
  const [wish, setWish] = useState<"require" | "release" | null>(null);
  // The admin may be the first who has to set it up, which the page's guard then sees to.
  const save = useAction(requireTwoStepAction, { refetch: false, onSuccess: () => window.location.reload() });
  const change = required ? "release" : "require";
  return (
    <Card
      title={t("title")}
      description={t("text")}
      actions={<Badge tone={required ? "success" : "neutral"}>{t(required ? "required" : "optional")}</Badge>}
    >
      <Button
        onClick={() => {
          save.reset();
          setWish(change);
        }}
      >
        {t(`${change}.label`)}
      </Button>
      {wish && (
        <ConfirmDialog
          open
          onClose={() => setWish(null)}
          title={t("title")}
          description={t(`${wish}.text`)}
          confirmLabel={t(`${wish}.label`)}
          onConfirm={() => save.run({ required: wish === "require" })}
          pending={save.pending}
          error={save.error}
        />
      )}
    </Card>
  );
}
