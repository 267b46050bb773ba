"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { usePeopleText } from "@/components/audit/use-people-text";
import { PayoutLine } from "@/components/ibans/payout-facts";
import { PaymentPeople } from "@/components/refunds/payment-people";
import { Alert } from "@/components/ui/alert";
import { Button } from "@/components/ui/button";
import { DialogActions } from "@/components/ui/dialog";
import { Form, ignoreHeldEnter } from "@/components/ui/form";
import { Checkbox } from "@/components/ui/input";
import type { Decision } from "@/lib/db/models";
import { BulkRows } from "./bulk-rows";
import { allowsDecision, type Row, totalsOf } from "./queue-row";
import { RejectionField } from "./rejection-field";
import { AboveLimitBadge, OutcomeBadge, outcomeOf } from "./row-outcome";
import { Totals } from "./totals";
import { isDoubt, WarningBadges } from "./warnings";

interface BulkPreviewProps {
  rows: readonly Row[];
  decision: Decision;
  onClose: () => void;
  onConfirm: (rows: Row[], comment: string) => void;
}

function WhoDidWhat({ people, payout }: Pick<Row, "people" | "payout">): ReactNode {
  const t = useTranslations("refunds");
  const { doer } = usePeopleText();
  return (
    <>
      <PayoutLine payout={payout} />
      <p>{t("people.requested", { by: doer(people.requester) })}</p>
      <PaymentPeople people={people} />
      {people.deciders
        .filter(({ counts }) => counts)
        .map((decider) => (
          <p key={decider.userId}>{t("decisions.approved", { by: doer(decider) })}</p>
        ))}
    </>
  );
}

/** What a bulk decision will cover. The rows that deserve a look come first, and any can be left out. */
export function BulkPreview({ rows, decision, onClose, onConfirm }: BulkPreviewProps): ReactNode {
  const t = useTranslations("approvals");
  const common = useTranslations("common");
  const [leftOut, setLeftOut] = useState<ReadonlySet<string>>(new Set());
  const [lacksComment, setLacksComment] = useState(false);
  const isOpen = (row: Row): boolean => allowsDecision(row, decision);
  const isDoubtful = (row: Row): boolean => isOpen(row) && row.warnings.some(isDoubt);
  const doubtful = rows.filter(isDoubtful);
  const barred = rows.filter((row) => !isOpen(row));
  const plain = rows.filter((row) => isOpen(row) && !isDoubtful(row));
  const included = rows.filter((row) => isOpen(row) && !leftOut.has(row.id));
  const includedDoubtful = doubtful.filter(({ id }) => !leftOut.has(id));
  const firstOfTwo = included.filter((row) => row.approvalsGiven + 1 < row.approvalsRequired).length;
  const rejects = decision === "rejected";

  function toggle(id: string): void {
    const next = new Set(leftOut);
    if (!next.delete(id)) next.add(id);
    setLeftOut(next);
  }

  function confirm(comment: string): void {
    if (rejects && comment.trim() === "") return setLacksComment(true);
    if (included.length > 0) onConfirm(included, comment);
  }

  return (
    <Form onSubmit={(field) => confirm(field("comment"))} onKeyDown={ignoreHeldEnter}>
      {!rejects && includedDoubtful.length > 0 && (
        <Alert
          tone="warning"
          action={
            <Button
              size="sm"
              onClick={() => setLeftOut(new Set([...leftOut, ...doubtful.map(({ id }) => id)]))}
            >
              {t("bulk.leaveOut")}
            </Button>
          }
        >
          {t("bulk.doubtful", { count: includedDoubtful.length })}
        </Alert>
      )}
      <BulkRows
        label={t("bulk.preview")}
        rows={[...doubtful, ...barred, ...plain]}
        control={(row) => (
          <Checkbox
            hideLabel
            label={t("bulk.include", { number: row.number })}
            disabled={!isOpen(row)}
            checked={isOpen(row) && !leftOut.has(row.id)}
            onChange={() => toggle(row.id)}
          />
        )}
        details={(row) => isOpen(row) && <WhoDidWhat people={row.people} payout={row.payout} />}
        remark={(row) => {
          const outcome = outcomeOf(row);
          if (!outcome && !isOpen(row)) return <AboveLimitBadge />;
          return outcome ? <OutcomeBadge outcome={outcome} /> : <WarningBadges warnings={row.warnings} />;
        }}
      />
      <div role="status">
        <p className="flex flex-wrap items-center gap-x-4 gap-y-1">
          {t("count", { count: included.length })} <Totals totals={totalsOf(included)} />
        </p>
        <p className="mt-1 text-[13px] text-muted empty:hidden">
          {[
            barred.length > 0 && t("bulk.barred", { count: barred.length }),
            !rejects && firstOfTwo > 0 && t("bulk.firstOfTwo", { count: firstOfTwo }),
          ]
            .filter(Boolean)
            .join(" ")}
        </p>
      </div>
      {rejects && (
        <RejectionField error={lacksComment ? t("phrases.say_why_the_refund_is_rejected") : null} />
      )}
      <DialogActions>
        <Button onClick={onClose}>{common("cancel")}</Button>
        <Button
          type="submit"
          autoFocus={!rejects}
          data-autofocus={rejects ? undefined : true}
          variant={rejects ? "danger" : "primary"}
          disabledReason={included.length === 0 ? t("bulk.nothing") : null}
        >
          {t(`bulk.confirm.${decision}`, { count: included.length })}
        </Button>
      </DialogActions>
    </Form>
  );
}
