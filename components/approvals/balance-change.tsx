import { clsx } from "clsx";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { amountOfPart, BreakdownBar, PartDot, partsOf } from "@/components/payments/breakdown";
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
          { name: t("before"), of: { ...payment, reserved, refundable: request.refundableWithout } },
          { name: t("after"), of: { ...payment, reserved, refunded: payment.refunded + amount } },
        ]
      : [{ name: t("now"), of: payment }];
  const parts = partsOf(payment).filter(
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
              <PartDot part={name} /> {part(name)}
            </th>
            {columns
              .map(({ of }) => amountOfPart(of, name))
              .map((figure, index, [first]) => (
                <td key={index} className={clsx("text-right", figure !== first && "font-semibold")}>
                  <Money amount={figure} currency={currency} />
                </td>
              ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
