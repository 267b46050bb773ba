import { clsx } from "clsx";
import { Clock, CreditCard, type LucideIcon, Pause, ShieldCheck, TriangleAlert } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Approvers } from "@/components/refunds/approvers";
import { SendingTime } from "@/components/refunds/sending-plan";
import { useHoldText } from "@/components/refunds/use-hold-text";
import { useDateTime } from "@/components/ui/date-time";
import { Money, useMoney } from "@/components/ui/money";
import type { Outlook } from "./use-refund-preview";

function Point({ icon: Icon, warns, children }: { icon: LucideIcon; warns?: boolean; children: ReactNode }) {
  return (
    <li className={clsx("flex gap-2", warns && "font-medium text-warning")}>
      <Icon aria-hidden className={clsx("mt-0.5 size-4 shrink-0", !warns && "text-muted")} />
      <span>{children}</span>
    </li>
  );
}

/** What confirming the refund dialog will do. */
export function RefundOutlook({
  preview,
  currency,
  toIban,
}: {
  preview: Outlook;
  currency: string;
  toIban: boolean;
}): ReactNode {
  const t = useTranslations("refunds.plan");
  const dateTime = useDateTime();
  const money = useMoney();
  const holdText = useHoldText();
  const { approvalsRequired, hold, voidUntil, sameAmountAs } = preview;
  return (
    <>
      <p className="mb-2 flex flex-wrap items-baseline justify-between gap-x-4">
        <Money amount={preview.amount} currency={currency} className="text-lg font-semibold tracking-tight" />
        <span className="text-muted">
          {t("remains", { amount: money(preview.refundableAfter, currency) })}
        </span>
      </p>
      <ul className="flex flex-col gap-1.5">
        {hold && (
          <Point icon={Pause} warns>
            {holdText(hold)}.
          </Point>
        )}
        <Point icon={CreditCard}>
          {t(toIban ? "transfer" : preview.method)}{" "}
          {!toIban && voidUntil && t("voidUntil", { until: dateTime(voidUntil) })}
        </Point>
        <Point icon={ShieldCheck}>
          {t("approvals", { count: approvalsRequired })}{" "}
          {preview.passedDailyLimit !== null &&
            t("dailyLimit", { limit: money(preview.passedDailyLimit, currency) })}
        </Point>
        <Point icon={Clock}>
          <SendingTime plan={preview} needsApproval={approvalsRequired > 0} />{" "}
          {t("due", { date: dateTime(preview.dueAt, "date") })}
        </Point>
        {preview.replaces.length > 0 && (
          <Point icon={Clock}>{t("replaces", { numbers: preview.replaces.join(", ") })}</Point>
        )}
        {sameAmountAs && (
          <Point icon={TriangleAlert} warns>
            {t("sameAmount", { number: sameAmountAs })}
          </Point>
        )}
      </ul>
      <Approvers planned approvers={preview.approvers} />
    </>
  );
}
