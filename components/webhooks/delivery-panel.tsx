"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Loaded } from "@/components/dashboard/loaded";
import { useAction } from "@/components/dashboard/use-action";
import { useLiveQuery } from "@/components/dashboard/use-live-query";
import { Button } from "@/components/ui/button";
import { DateTime } from "@/components/ui/date-time";
import { Description, DescriptionList } from "@/components/ui/description-list";
import { SidePanel } from "@/components/ui/dialog";
import { Link } from "@/components/ui/link";
import { CopyField } from "@/components/ui/shown-once";
import { resendDeliveryAction } from "@/lib/entry/dashboard/actions/webhooks";
import type { QueryData } from "@/lib/entry/dashboard/query-types";
import { DeliveryBadge } from "./delivery-badge";

type Delivery = QueryData<"webhooks.delivery">;

/** Somebody is waiting for the answer to a test or a resend. */
const POLL_MS = 1000;

function Attempt({ attempt }: { attempt: Delivery["attempts"][number] }): ReactNode {
  const t = useTranslations("webhooks.log");
  const { outcome, responseStatus, detail, startedAt, durationMs } = attempt;
  return (
    <li className="px-3 py-2 text-[13px]">
      <p className={outcome === "accepted" ? "font-medium text-success" : "font-medium text-danger"}>
        {t(`outcome.${outcome}`, { status: String(responseStatus) })}
      </p>
      <p className="text-muted">
        <DateTime value={startedAt} style="seconds" /> · {t("duration", { ms: durationMs })}
      </p>
      {detail && <p className="mt-1 font-mono text-xs wrap-anywhere">{detail}</p>}
    </li>
  );
}

function Details({ delivery }: { delivery: Delivery }): ReactNode {
  const t = useTranslations("webhooks.log");
  const all = useTranslations();
  const { refundId, nextAttemptAt, attempts, body } = delivery;
  return (
    <div className="flex flex-col gap-5">
      <DescriptionList>
        <Description term={all("common.status")}>
          <DeliveryBadge {...delivery} />
        </Description>
        <Description term={t("event")}>
          <code className="font-mono text-[13px]">{delivery.type}</code>
        </Description>
        <Description term={t("eventId")}>
          <code className="font-mono text-[13px]">{delivery.messageId}</code>
        </Description>
        <Description term={t("refund")}>
          {refundId && (
            <Link className="link" href={`/refunds/${refundId}`}>
              {delivery.refundNumber}
            </Link>
          )}
        </Description>
        <Description term={t("receiver")}>{delivery.url}</Description>
        <Description term={t("format")}>{all(`webhooks.formats.${delivery.format}`)}</Description>
        <Description term={t("time")}>
          <DateTime value={delivery.createdAt} style="seconds" />
        </Description>
        <Description term={t("nextTry")}>
          {nextAttemptAt && <DateTime value={nextAttemptAt} style="seconds" />}
        </Description>
      </DescriptionList>
      <section>
        <h3 className="mb-1.5 text-[13px] font-medium">{t("tries")}</h3>
        {attempts.length === 0 ? (
          <p className="text-muted">{t(delivery.status === "skipped" ? "skippedHint" : "noTries")}</p>
        ) : (
          <ul aria-label={t("tries")} className="divide-y rounded-md border">
            {attempts.map((attempt) => (
              <Attempt key={attempt.seq} attempt={attempt} />
            ))}
          </ul>
        )}
      </section>
      {body && <CopyField label={t("body")} value={body} />}
    </div>
  );
}

export function DeliveryPanel({
  deliveryId,
  onClose,
}: {
  deliveryId: string;
  onClose: () => void;
}): ReactNode {
  const t = useTranslations("webhooks");
  const query = useLiveQuery("webhooks.delivery", { deliveryId }, { pollMs: POLL_MS });
  const resend = useAction(resendDeliveryAction, { success: t("log.resent"), toastProblem: true });
  return (
    <SidePanel
      open
      onClose={onClose}
      title={t("log.delivery")}
      footer={
        query.data && (
          <Button
            pending={resend.pending}
            disabledReason={query.data.endpointDisabled ? t("log.endpointOff") : null}
            onClick={() => resend.run({ deliveryId })}
          >
            {t("log.resend")}
          </Button>
        )
      }
    >
      <Loaded query={query}>{(delivery) => <Details delivery={delivery} />}</Loaded>
    </SidePanel>
  );
}
