"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { PayoutWarnings } from "@/components/ibans/payout-warnings";
import { RefundStatusBadge } from "@/components/refunds/refund-status";
import { Badge } from "@/components/ui/badge";
import { useDateTime } from "@/components/ui/date-time";
import { Link } from "@/components/ui/link";
import { useMoney } from "@/components/ui/money";
import { DifferenceActions } from "./difference-actions";
import {
  type FileView,
  type RowView,
  TONE_OF_OUTCOME,
  useCautionText,
  useFileProblemText,
  useOutcomeLabel,
} from "./file-view";
import { useImportTexts } from "./use-import-texts";

/** What will happen to a row, what has, or why not. */
export function RowOutcomeCell({ file, row }: { file: FileView; row: RowView }): ReactNode {
  const t = useTranslations("files");
  const common = useTranslations("common");
  const [money, dateTime, describe, labelOf] = [
    useMoney(),
    useDateTime(),
    useFileProblemText(),
    useOutcomeLabel(file),
  ];
  const { outcome, plan, refund, resolution, currency = "" } = row;
  const caution = useCautionText()(row);
  const imported = useImportTexts(file, row);
  const details = [
    ...imported.details,
    row.isChargeback && t("rows.chargeback"),
    row.isReturn && t("rows.returned"),
    row.recordedPaid && t("rows.recordedPaid"),
    row.isExcess && t("rows.excess"),
    plan && t("rows.approvals", { count: plan.approvals }),
    plan?.method === "void" && common("method.void"),
    plan?.heldUntil && t("rows.held", { time: dateTime(plan.heldUntil, "datetime") }),
    plan && t("rows.left", { amount: money(plan.left, currency) }),
    row.payout?.maskedIban,
    row.bySum && t("rows.bySum"),
    row.skipped && t(`rows.skipped.${row.skipped}`, { kind: row.kind ?? "" }),
  ].filter(Boolean);
  return (
    <div className="grid gap-1">
      <div className="flex flex-wrap items-center gap-x-2 gap-y-1">
        <Badge tone={TONE_OF_OUTCOME[outcome]}>
          {outcome === "failed" ? t("outcome.error") : labelOf(outcome)}
        </Badge>
        {refund && (
          <Link className="link" href={`/refunds/${refund.number}`}>
            {refund.number}
          </Link>
        )}
        {refund && outcome !== "matched" && <RefundStatusBadge status={refund.status} />}
        {details.length > 0 && <span className="text-muted">{details.join(" · ")}</span>}
      </div>
      {row.problem && <p className="wrap-anywhere">{imported.conflict || describe(row.problem)}</p>}
      {imported.warnings.filter(Boolean).map((warning) => (
        <p key={String(warning)} className="text-warning">
          {warning}
        </p>
      ))}
      {plan?.passedDailyLimit !== undefined && (
        <p className="text-warning">
          {t("rows.dailyLimit", { limit: money(plan.passedDailyLimit, currency) })}
        </p>
      )}
      <PayoutWarnings doubts={row.payout} />
      {row.payout?.usedInLine && (
        <p className="text-warning">{t("rows.sameIban", { row: row.payout.usedInLine })}</p>
      )}
      {caution && <p className="text-warning">{caution}</p>}
      {outcome === "ready" && row.sameAsLine && (
        <p className="text-warning">{t("rows.sameAs", { row: row.sameAsLine })}</p>
      )}
      {outcome === "known" && refund && file.status === "preview" && (
        <p className="text-xs text-muted">{t("rows.knownHint")}</p>
      )}
      {outcome === "only_provider" && !row.paymentId && (
        <p className="text-muted">{t(file.isDaily ? "daily.noPayment" : "rows.noPayment")}</p>
      )}
      {file.isDaily && outcome !== "only_ours" && row.amount === undefined && (
        <p className="text-muted">{t("daily.noAmount")}</p>
      )}
      {row.inCase === "mistake" && <p className="font-medium">{t("daily.mistake")}</p>}
      {row.inCase === "open" && (
        <p>
          {t("daily.held")}{" "}
          <Link className="link" href={`/payments/${row.paymentId}`}>
            {t("daily.openCase")}
          </Link>
        </p>
      )}
      {resolution && (
        <p className="wrap-anywhere">
          <span className="font-medium">{t(`difference.${resolution.action}.done`)}</span>
          <span className="block text-muted">
            {t("difference.by", {
              name: resolution.by,
              time: dateTime(resolution.at, "datetime"),
              note: resolution.note,
            })}
          </span>
        </p>
      )}
      {resolution && row.actions.includes(resolution.action) && (
        <p className="text-warning">{t("rows.notConfirmed")}</p>
      )}
      {row.awaitsSecondPerson && (
        <Link className="justify-self-start link" href="/attention">
          {t("rows.secondPerson")}
        </Link>
      )}
      {file.kind === "statement" && <DifferenceActions file={file} row={row} />}
    </div>
  );
}
