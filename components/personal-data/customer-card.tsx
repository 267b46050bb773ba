"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { useAction } from "@/components/dashboard/use-action";
import { Alert } from "@/components/ui/alert";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { DateTime, useDateTime } from "@/components/ui/date-time";
import { Checkbox } from "@/components/ui/input";
import { Link } from "@/components/ui/link";
import { Money } from "@/components/ui/money";
import { eraseCustomerAction, exportCustomerAction } from "@/lib/entry/dashboard/actions/personal-data";
import type { Json } from "@/lib/entry/dashboard/json";
import type { CustomerKey } from "@/lib/features/personal-data/find-customer";
import type { ErasurePreview } from "@/lib/features/personal-data/preview-erasure";

const MAX_PAYMENTS_SHOWN = 20;
const MAX_NAMES_SHOWN = 10;

export interface Found {
  customer: CustomerKey;
  preview: Json<ErasurePreview>;
}

type Props = Found & { onFind: (customer: CustomerKey) => void };

function saveFile(json: string): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([json], { type: "application/json" }));
  link.download = "customer-data.json";
  link.click();
  URL.revokeObjectURL(link.href);
}

function EraseButton({ customer, preview: { names, counts, obstacles }, onFind }: Props): ReactNode {
  const t = useTranslations("personalData.erase");
  const [isOpen, setIsOpen] = useState(false);
  const erase = useAction(eraseCustomerAction, {
    success: t("done"),
    onSuccess() {
      setIsOpen(false);
      onFind(customer);
    },
  });
  const close = (): void => {
    if (erase.problem) onFind(customer);
    erase.reset();
    setIsOpen(false);
  };
  return (
    <>
      <Button variant="danger" disabled={obstacles.length > 0} onClick={() => setIsOpen(true)}>
        {t("open")}
      </Button>
      <ConfirmDialog
        danger
        open={isOpen}
        onClose={close}
        title={names.length === 1 ? t("titleOf", { name: names.join() }) : t("title")}
        description={t("text", { payments: counts.payments })}
        confirmLabel={t("confirm")}
        pending={erase.pending}
        error={erase.error}
        onConfirm={(field) =>
          erase.run({ customer, seenPayments: counts.payments, severalNames: field("severalNames") !== "" })
        }
      >
        {names.length > 1 && (
          <Checkbox name="severalNames" label={t("severalNames", { count: names.length })} />
        )}
      </ConfirmDialog>
    </>
  );
}

function Cautions({ customer, preview, onFind }: Props): ReactNode {
  const t = useTranslations("personalData");
  const { names, namesakes, obstacles, payments } = preview;
  const email =
    "paymentId" in customer && payments.find(({ id }) => id === customer.paymentId)?.customerEmail;
  return (
    <>
      {email && (
        <Alert
          action={
            <Button size="sm" onClick={() => onFind({ email })}>
              {t("found.findAll")}
            </Button>
          }
        >
          {t("found.onlyThis", { email })}
        </Alert>
      )}
      {names.length > 1 && (
        <Alert tone="warning">
          {t("found.severalNames", {
            count: names.length,
            names: names.slice(0, MAX_NAMES_SHOWN).join(", "),
          })}
        </Alert>
      )}
      {namesakes.map(({ name, payments: count }) => (
        <Alert key={name}>
          {t("found.namesakes", { count })}{" "}
          <Link className="link underline" href={`/payments?q=${encodeURIComponent(name)}`}>
            {t("found.seeNamesakes")}
          </Link>
        </Alert>
      ))}
      {obstacles.length > 0 && (
        <Alert tone="warning" title={t("obstacles.title")}>
          <ul>
            {obstacles.map(({ kind, paymentId, refundId, label }) => (
              <li key={refundId ?? paymentId}>
                <Link
                  className="underline"
                  href={refundId ? `/refunds/${refundId}` : `/payments/${paymentId}`}
                >
                  {label}
                </Link>
                : {t(`obstacles.${kind}`)}
              </li>
            ))}
          </ul>
        </Alert>
      )}
    </>
  );
}

export function CustomerCard(props: Props): ReactNode {
  const t = useTranslations("personalData.found");
  const dateTime = useDateTime();
  const { payments, names, counts, erasedAt } = props.preview;
  const download = useAction(exportCustomerAction, {
    onSuccess: saveFile,
    toastProblem: true,
    refetch: false,
  });
  const erased = erasedAt && <Alert tone="success">{t("erased", { time: dateTime(erasedAt) })}</Alert>;
  if (payments.length === 0) return erased ?? <Alert>{t("nobody")}</Alert>;
  return (
    <Card title={names.length === 1 ? names.join() : t("title")}>
      <div className="flex flex-col gap-3">
        {erased}
        <Cautions {...props} />
        <ul aria-label={t("payments")} className="divide-y">
          {payments.slice(0, MAX_PAYMENTS_SHOWN).map(({ id, order, paidAt, amount, currency }) => (
            <li key={id} className="flex items-baseline gap-3 py-1.5">
              <Link href={`/payments/${id}`} className="min-w-0 flex-1 truncate link">
                {order}
              </Link>
              <DateTime value={paidAt} style="date" />
              <Money amount={amount} currency={currency} className="min-w-24 text-right" />
            </li>
          ))}
        </ul>
        {payments.length > MAX_PAYMENTS_SHOWN && (
          <p className="text-muted">{t("more", { count: payments.length - MAX_PAYMENTS_SHOWN })}</p>
        )}
        <p>{t("touches", counts)}</p>
        <p className="text-muted">{t("stays")}</p>
        <div className="flex flex-wrap gap-2">
          <Button pending={download.pending} onClick={() => download.run(props.customer)}>
            {t("export")}
          </Button>
          <EraseButton {...props} />
        </div>
      </div>
    </Card>
  );
}
