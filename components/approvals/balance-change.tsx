import { clsx } from "clsx";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { BreakdownBar, PartDot } from "@/components/payments/breakdown";
import { Money } from "@/components/ui/money";
import type { Request } from "./use-request";

/** The payment's breakdown without this request and once it is paid. After a decision, as it stands. */
export function BalanceChange({ request }: { request: Request }): ReactNode {
  const t = useTranslations("approvals.panel");
  const part = useTranslations("payments.breakdown");
  const { payment, amount, currency } = request;
  const reserved = payment.reserved - amount;
  const columns =
    request.status === "awaiting_approval"
      ? [
          { name: t("before"), of: { ...payment, reserved, refundable: payment.refundable + amount } },
          { name: t("after"), of: { ...payment, reserved, refunded: payment.refunded + amount } },
        ]
      : [{ name: t("now"), of: payment }];
  const parts = (["amount", "refunded", "reserved", "refundable"] as const).filter(
    (name) => name !== "reserved" || columns.some(({ of }) => of.reserved > 0),
  );
  return (
    <table aria-label={part("title")} className="w-full table-fixed text-[13px]">
      <thead>
        <tr>
          <td />
          {columns.map(({ name, of }) => (
            <th key={name} scope="col" className="pb-1.5 pl-3 text-right text-xs font-medium text-muted">
              {name}
              <BreakdownBar of={of} currency={currency} className="mt-1" />
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {parts.map((name) => (
          <tr key={name}>
            <th scope="row" className="py-0.5 text-left font-normal text-muted">
              {name !== "amount" && <PartDot part={name} />} {part(name)}
            </th>
            {columns.map((column) => (
              <td
                key={column.name}
                className={clsx("text-right", column.of[name] !== columns[0]?.of[name] && "font-semibold")}
              >
                <Money amount={column.of[name]} currency={currency} />
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
