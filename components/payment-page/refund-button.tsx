"use client";

import { Undo2 } from "lucide-react";
import { useTranslations } from "next-intl";
import { useQueryState } from "nuqs";
import { type ReactNode, useState } from "react";
import { Loaded } from "@/components/dashboard/loaded";
import { SandboxBadge } from "@/components/dashboard/sandbox-badge";
import { useLiveQuery } from "@/components/dashboard/use-live-query";
import { useCan } from "@/components/dashboard/viewer";
import { Alert } from "@/components/ui/alert";
import { Button, ButtonLink } from "@/components/ui/button";
import { Dialog, DialogActions } from "@/components/ui/dialog";
import { useMoney } from "@/components/ui/money";
import type { Payment } from "./payment";
import { RefundForm } from "./refund-form";

const FORM_KEY = /^[0-9a-f]{32}$/;

function newFormKey(): string {
  const bytes = crypto.getRandomValues(new Uint8Array(16));
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
}

interface FormProps {
  payment: Payment;
  formKey: string;
  onClose: () => void;
}

/** A form that came back through a reload or the back button may have been sent already. */
function ReturnedForm(props: FormProps): ReactNode {
  const t = useTranslations("refunds.form");
  const common = useTranslations("common");
  const money = useMoney();
  const query = useLiveQuery("refunds.submitted", { paymentId: props.payment.id, formKey: props.formKey });
  return (
    <Loaded query={query}>
      {(sent) =>
        sent ? (
          <div className="flex flex-col gap-4">
            <Alert tone="success" title={t("alreadySent")}>
              {t("alreadySentHint", { number: sent.number, amount: money(sent.amount, sent.currency) })}
            </Alert>
            <DialogActions>
              <Button onClick={props.onClose}>{common("done")}</Button>
              <ButtonLink variant="primary" href={`/refunds/${sent.number}`}>
                {t("openRefund", { number: sent.number })}
              </ButtonLink>
            </DialogActions>
          </div>
        ) : (
          <RefundForm {...props} />
        )
      }
    </Loaded>
  );
}

/** Opens the refund dialog. Its form key lives in the address, so that one form makes at most one refund. */
export function RefundButton({ payment }: { payment: Payment }): ReactNode {
  const t = useTranslations("refunds.form");
  const money = useMoney();
  const mayRequest = useCan("refund.request");
  const [inAddress, setFormKey] = useQueryState("refund");
  const [madeHere, setMadeHere] = useState<string | null>(null);
  const formKey = mayRequest && inAddress && FORM_KEY.test(inAddress) ? inAddress : null;
  const { refundObstacle: obstacle } = payment;
  const close = (): void => void setFormKey(null);
  const Content = formKey === madeHere ? RefundForm : ReturnedForm;

  function open(): void {
    const key = newFormKey();
    setMadeHere(key);
    void setFormKey(key);
  }

  return (
    <>
      <Button
        variant="primary"
        disabledReason={obstacle && obstacle !== "window_closed" ? t(`obstacles.${obstacle}`) : null}
        onClick={open}
      >
        <Undo2 aria-hidden />
        {t(obstacle === "window_closed" ? "openTransfer" : "open")}
      </Button>
      <Dialog
        open={formKey !== null}
        onClose={close}
        title={t("title", { order: payment.order })}
        description={
          <>
            {t("balance", {
              refundable: money(payment.refundable, payment.currency),
              paid: money(payment.amount, payment.currency),
            })}{" "}
            <SandboxBadge sandbox={payment.sandbox} />
          </>
        }
      >
        {formKey && <Content key={formKey} payment={payment} formKey={formKey} onClose={close} />}
      </Dialog>
    </>
  );
}
