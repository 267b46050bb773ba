"use client";

import { clsx } from "clsx";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { useLineName } from "@/components/payments/use-line-name";
import { AmountInput, NO_AMOUNT } from "@/components/ui/amount-input";
import { Checkbox, Input } from "@/components/ui/input";
import { useMoney } from "@/components/ui/money";
import { unitsLeft } from "@/lib/core/payments/breakdown";
import type { ItemJson } from "@/lib/features/payment-views/payment-json";
import type { ItemDraft, RefundDraft } from "./refund-draft";

interface ItemRowProps {
  item: ItemJson;
  currency: string;
  draft: ItemDraft | undefined;
  onChange: (draft: ItemDraft | undefined) => void;
}

function ItemRow({ item, currency, draft, onChange }: ItemRowProps): ReactNode {
  const t = useTranslations("refunds.form");
  const money = useMoney();
  const left = unitsLeft(item);
  const name = useLineName()(item);
  const { refundable, kind } = item;
  const byUnits = { quantity: "1" };
  const byAmount = { amount: NO_AMOUNT };
  return (
    <li className={clsx("flex flex-wrap items-start gap-x-3 gap-y-2 px-3 py-2", draft && "bg-accent-soft")}>
      <Checkbox
        className="min-w-0 flex-1 basis-44 wrap-anywhere"
        label={name}
        hint={
          kind === "discount"
            ? t("discountHint", { amount: money(-item.listedAmount, currency) })
            : refundable === 0
              ? t("nothingLeft")
              : t("itemLeft", { left, quantity: item.quantity, amount: money(refundable, currency) })
        }
        checked={draft !== undefined}
        disabled={refundable === 0 && !draft}
        onChange={({ target }) => onChange(target.checked ? (left > 0 ? byUnits : byAmount) : undefined)}
      />
      {draft && (
        <div className="ml-auto flex items-start gap-3 pt-1">
          {left > 0 && (
            <button
              type="button"
              className="h-8 link text-xs whitespace-nowrap"
              onClick={() => onChange("amount" in draft ? byUnits : byAmount)}
            >
              {t("amount" in draft ? "useQuantity" : "useAmount")}
            </button>
          )}
          {"amount" in draft ? (
            <AmountInput
              aria-label={t("amountOf", { name })}
              className="w-36"
              currency={currency}
              value={draft.amount}
              onChange={(amount) => onChange({ amount })}
            />
          ) : (
            <Input
              type="number"
              aria-label={t("quantityOf", { name })}
              className="w-18 text-right tabular-nums"
              min={1}
              max={left}
              value={draft.quantity}
              onChange={({ target }) => onChange({ quantity: target.value })}
            />
          )}
        </div>
      )}
    </li>
  );
}

interface ItemPickerProps {
  items: ItemJson[];
  currency: string;
  value: RefundDraft["items"];
  onChange: (value: RefundDraft["items"]) => void;
}

export function ItemPicker({ items, currency, value, onChange }: ItemPickerProps): ReactNode {
  const t = useTranslations("refunds.page");
  return (
    <ul aria-label={t("items")} className="max-h-64 divide-y overflow-y-auto rounded-lg border">
      {items.map((item) => (
        <ItemRow
          key={item.id}
          item={item}
          currency={currency}
          draft={value[item.id]}
          onChange={(draft) => onChange({ ...value, [item.id]: draft })}
        />
      ))}
    </ul>
  );
}
