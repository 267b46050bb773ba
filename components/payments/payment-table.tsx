import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { DateTime } from "@/components/ui/date-time";
import { Money } from "@/components/ui/money";
import type { sortingBy } from "@/components/ui/sorting";
import { RowLink, Table, Td, Th, Tr } from "@/components/ui/table";
import type { PaymentSummary } from "@/lib/core/payments/payment-summary";
import type { Json } from "@/lib/entry/dashboard/json";
import { BreakdownBar } from "./breakdown";
import { PaymentStatusBadge } from "./payment-status";

type Payment = Json<PaymentSummary>;

/** Never 0 for a payment with a refund, and never 100 while something is left. */
function percentRefunded({ amount, refunded }: Payment): number {
  return Math.max(Number((BigInt(refunded) * 100n) / BigInt(amount)), refunded > 0 ? 1 : 0);
}

function RefundedShare({ payment }: { payment: Payment }): ReactNode {
  const t = useTranslations("payments.list");
  const { refunded, reserved, chargedBack } = payment;
  if (refunded + reserved + chargedBack === 0) return null;
  const share = refunded > 0 ? t("percent", { percent: percentRefunded(payment) }) : t("refundOpen");
  return (
    <div className="flex items-center gap-2 whitespace-nowrap text-muted tabular-nums">
      <BreakdownBar of={payment} currency={payment.currency} className="w-16 shrink-0" />
      {chargedBack > 0 ? t("chargedBack") : share}
    </div>
  );
}

interface PaymentTableProps {
  payments: Payment[];
  sortBy: ReturnType<typeof sortingBy<"paidAt" | "amount">>;
}

export function PaymentTable({ payments, sortBy }: PaymentTableProps): ReactNode {
  const t = useTranslations("payments.fields");
  const common = useTranslations("common");
  return (
    <Table label={common("nav.payments")}>
      <thead>
        <tr>
          <Th>{t("order")}</Th>
          <Th hideBelow="sm">{t("customer")}</Th>
          <Th numeric {...sortBy("amount")}>
            {t("amount")}
          </Th>
          <Th hideBelow="sm">{common("status")}</Th>
          <Th hideBelow="md">{t("refundedShare")}</Th>
          <Th hideBelow="xl">{t("card")}</Th>
          <Th hideBelow="md" numeric {...sortBy("paidAt")}>
            {t("paidAt")}
          </Th>
        </tr>
      </thead>
      <tbody>
        {payments.map((payment) => (
          <Tr key={payment.id}>
            <Td>
              <div className="flex items-center gap-2">
                <RowLink
                  href={`/payments/${payment.id}`}
                  className="max-w-36 truncate tabular-nums sm:max-w-48"
                >
                  {payment.order}
                </RowLink>
              </div>
              <p className="max-w-48 truncate text-muted sm:hidden">
                <DateTime value={payment.paidAt} style="day" />
                {payment.customerName && ` · ${payment.customerName}`}
              </p>
            </Td>
            <Td hideBelow="sm">
              <p className="max-w-48 truncate">{payment.customerName ?? payment.customerEmail}</p>
            </Td>
            <Td numeric>
              <Money amount={payment.amount} currency={payment.currency} className="font-medium" />
              <div className="sm:hidden">
                <PaymentStatusBadge of={payment} />
              </div>
            </Td>
            <Td hideBelow="sm">
              <PaymentStatusBadge of={payment} />
            </Td>
            <Td hideBelow="md">
              <RefundedShare payment={payment} />
            </Td>
            <Td hideBelow="xl" className="whitespace-nowrap text-muted tabular-nums">
              {payment.lastFour && `•••• ${payment.lastFour}`}
            </Td>
            <Td hideBelow="md" numeric className="text-muted">
              <DateTime value={payment.paidAt} />
            </Td>
          </Tr>
        ))}
      </tbody>
    </Table>
  );
}
