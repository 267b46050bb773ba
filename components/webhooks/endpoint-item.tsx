"use client";

import { useTranslations } from "next-intl";
import { useQueryStates } from "nuqs";
import type { ReactNode } from "react";
import { useAction } from "@/components/dashboard/use-action";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Menu, MenuItem } from "@/components/ui/menu";
import type { Tone } from "@/components/ui/tone";
import {
  resendUndeliveredAction,
  sendTestEventAction,
  switchEndpointAction,
} from "@/lib/entry/dashboard/actions/webhooks";
import { MAX_RESENT_AT_ONCE } from "@/lib/features/webhooks/limits";
import type { EndpointRow } from "@/lib/features/webhooks/list-endpoints";
import { openDelivery } from "./delivery-params";

export type EndpointTask = "edit" | "rotate" | "remove";

const TONES: Record<EndpointRow["state"], Tone> = {
  enabled: "success",
  failing: "danger",
  disabled: "neutral",
};

export function EndpointItem({
  endpoint,
  onTask,
}: {
  endpoint: EndpointRow;
  onTask: (task: EndpointTask) => void;
}): ReactNode {
  const t = useTranslations("webhooks.endpoints");
  const all = useTranslations();
  const [, setOpen] = useQueryStates(openDelivery);
  const { id: endpointId, url, description, format, state, missed } = endpoint;
  const test = useAction(sendTestEventAction, {
    onSuccess: ({ deliveryId }) => void setOpen({ delivery: deliveryId }),
    toastProblem: true,
  });
  const toggle = useAction(switchEndpointAction, {
    success: (_, { enabled }) => t(enabled ? "enabledNow" : "disabledNow"),
    toastProblem: true,
  });
  const resend = useAction(resendUndeliveredAction, {
    success: ({ count }) => t("resent", { count }),
    toastProblem: true,
  });
  const disabled = state === "disabled";
  const disabledReason = disabled ? t("enableFirst") : null;
  return (
    <li className="flex flex-wrap items-center gap-x-4 gap-y-2 px-4 py-3">
      <div className="min-w-0 flex-1 basis-64 wrap-anywhere">
        <p className="flex flex-wrap items-center gap-x-2 gap-y-1">
          <span className="font-medium">{url}</span>
          <Badge tone={TONES[state]}>{t(`state.${state}`)}</Badge>
        </p>
        <p className="mt-0.5 text-[13px] text-muted">
          {[all(`webhooks.formats.${format}`), description].filter(Boolean).join(" · ")}
        </p>
      </div>
      <div className="flex flex-wrap items-center gap-2">
        {missed > 0 && (
          <Button
            size="sm"
            pending={resend.pending}
            disabledReason={disabledReason}
            reasonAs="tooltip"
            onClick={() => resend.run({ endpointId })}
          >
            {missed > MAX_RESENT_AT_ONCE
              ? t("resendOldest", { count: MAX_RESENT_AT_ONCE })
              : t("resendMissed", { count: missed })}
          </Button>
        )}
        <Button
          size="sm"
          pending={test.pending}
          disabledReason={disabledReason}
          reasonAs="tooltip"
          onClick={() => test.run({ endpointId })}
        >
          {t("test")}
        </Button>
        <Menu label={t("actions", { url })}>
          <MenuItem onSelect={() => onTask("edit")}>{all("common.edit")}</MenuItem>
          <MenuItem onSelect={() => onTask("rotate")}>{t("rotate")}</MenuItem>
          <MenuItem onSelect={() => toggle.run({ endpointId, enabled: disabled })}>
            {t(disabled ? "enable" : "disable")}
          </MenuItem>
          <MenuItem danger onSelect={() => onTask("remove")}>
            {all("common.remove")}
          </MenuItem>
        </Menu>
      </div>
    </li>
  );
}
