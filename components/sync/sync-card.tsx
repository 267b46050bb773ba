"use client";

import { RefreshCw } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { useAction } from "@/components/dashboard/use-action";
import { Alert } from "@/components/ui/alert";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { RelativeTime } from "@/components/ui/date-time";
import { Field } from "@/components/ui/field";
import { Form } from "@/components/ui/form";
import { Input, Select } from "@/components/ui/input";
import { wholeNumber } from "@/components/ui/whole-number";
import { setSyncAction, syncNowAction } from "@/lib/entry/dashboard/actions/accounts";
import { DEFAULT_SYNC_DAYS, MAX_SYNC_DAYS } from "@/lib/features/sync/limits";
import { BadRows } from "./bad-rows";
import { SyncProgress, type SyncStatus, useSyncStatus } from "./sync-progress";

function SyncForm({ status: { accountId, ability, partners, sync } }: { status: SyncStatus }): ReactNode {
  const t = useTranslations("sync");
  const asksDays = ability === "lists";
  const chosen = partners.find(({ id }) => id === sync?.partnerId);
  const asksPartner = partners.length > 1 || (sync !== null && !chosen);
  const save = useAction(setSyncAction, {
    success: t(sync ? "saved" : "switchedOn"),
    fields: asksPartner ? ["days", "partnerId"] : ["days"],
  });
  const switchOff = useAction(setSyncAction, { success: t("switchedOff"), toastProblem: true });
  return (
    <Form
      onSubmit={(field) =>
        save.run({
          accountId,
          on: true,
          days: asksDays ? wholeNumber(field("days")) : undefined,
          partnerId: field("partnerId") || undefined,
        })
      }
    >
      {asksDays && (
        <Field
          label={t("days")}
          hint={t("daysHint", { limit: MAX_SYNC_DAYS })}
          error={save.fieldError("days")}
        >
          <Input
            name="days"
            inputMode="numeric"
            className="w-28"
            defaultValue={sync?.days ?? DEFAULT_SYNC_DAYS}
          />
        </Field>
      )}
      {asksPartner && (
        <Field label={t("partner")} hint={t("partnerHint")} error={save.fieldError("partnerId")}>
          <Select name="partnerId" defaultValue={chosen?.id ?? ""}>
            {!chosen && <option value="">{t("choosePartner")}</option>}
            {partners.map(({ id, name }) => (
              <option key={id} value={id}>
                {name}
              </option>
            ))}
          </Select>
        </Field>
      )}
      {save.error && <Alert tone="danger">{save.error}</Alert>}
      <div className="flex flex-wrap gap-2">
        {(!sync || asksDays || asksPartner) && (
          <Button type="submit" variant={sync ? "secondary" : "primary"} pending={save.pending}>
            {t(sync ? "apply" : "switchOn")}
          </Button>
        )}
        {sync && (
          <Button pending={switchOff.pending} onClick={() => switchOff.run({ accountId, on: false })}>
            {t("switchOff")}
          </Button>
        )}
      </div>
    </Form>
  );
}

export function SyncCard({ accountId }: { accountId: string }): ReactNode {
  const t = useTranslations("sync");
  const status = useSyncStatus(accountId).data;
  const syncNow = useAction(syncNowAction, { success: t("asked"), toastProblem: true });
  if (!status || (status.ability === "none" && !status.sync)) return null;
  const { ability, sync, progress, failure } = status;
  return (
    <Card
      title={
        <span className="flex items-center gap-2">
          {t("title")} <Badge tone={sync ? "success" : "neutral"}>{t(sync ? "on" : "off")}</Badge>
        </span>
      }
      actions={
        progress && (
          <Button size="sm" pending={syncNow.pending} onClick={() => syncNow.run({ accountId })}>
            <RefreshCw aria-hidden />
            {t("syncNow")}
          </Button>
        )
      }
    >
      <div className="flex flex-col gap-4">
        {sync ? (
          <SyncProgress status={status} />
        ) : (
          <p>{t(ability === "lists" ? "intro" : "announced.off")}</p>
        )}
        {failure?.isOver && (
          <p className="text-[13px] text-muted">
            {t.rich("pastFailure", {
              cause: t(`causes.${failure.cause}`),
              time: () => <RelativeTime value={failure.at} />,
            })}
          </p>
        )}
        <SyncForm key={`${sync?.days} ${sync?.partnerId}`} status={status} />
        <BadRows problems={status.problems} />
      </div>
    </Card>
  );
}
