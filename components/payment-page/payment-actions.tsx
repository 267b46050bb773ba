"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { RecordOutsideButton } from "@/components/attention/record-outside-button";
import { useCan } from "@/components/dashboard/viewer";
import { CorrectDialog } from "@/components/payment-form/correct-dialog";
import { Button } from "@/components/ui/button";
import { Menu, MenuItem } from "@/components/ui/menu";
import { wasPaid } from "@/lib/core/payments/breakdown";
import { ChargebackDialog } from "./chargebacks";
import type { Payment } from "./payment";
import { RefundButton } from "./refund-button";
import { RetireDialog } from "./retire-dialog";
import { SeparateDialog } from "./separate-dialog";

/** The buttons at the top of a payment's page. */
export function PaymentActions({ payment }: { payment: Payment }): ReactNode {
  const t = useTranslations("payments");
  const mayChange = useCan("payment.record") && !payment.retiredAt;
  const [asking, setAsking] = useState<"correct" | "chargeback" | "separate" | "retire" | null>(null);
  const dialog = { payment, onClose: () => setAsking(null) };
  return (
    <>
      <RecordOutsideButton payment={payment} />
      {mayChange && <Button onClick={() => setAsking("correct")}>{t("correct.button")}</Button>}
      {mayChange && (
        <Menu label={t("page.more")}>
          <MenuItem
            disabledReason={wasPaid(payment) ? null : t("chargebacks.notPaid")}
            onSelect={() => setAsking("chargeback")}
          >
            {t("chargebacks.record")}
          </MenuItem>
          {payment.isJoined && (
            <MenuItem
              disabledReason={payment.hasMoneyOut ? t("retire.hasMoneyOut") : null}
              onSelect={() => setAsking("separate")}
            >
              {t("separate.button")}
            </MenuItem>
          )}
          <MenuItem
            danger
            disabledReason={payment.hasMoneyOut ? t("retire.hasMoneyOut") : null}
            onSelect={() => setAsking("retire")}
          >
            {t("retire.button")}
          </MenuItem>
        </Menu>
      )}
      <RefundButton payment={payment} />
      {asking === "correct" && <CorrectDialog {...dialog} />}
      {asking === "chargeback" && <ChargebackDialog {...dialog} />}
      {asking === "separate" && <SeparateDialog {...dialog} />}
      {asking === "retire" && <RetireDialog {...dialog} />}
    </>
  );
}
