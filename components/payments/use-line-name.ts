import { useTranslations } from "next-intl";
import { UNNAMED_DISCOUNT } from "@/lib/core/payments/line-names";
import type { LineKind } from "@/lib/core/payments/payment-lines";

/** Shipping and discounts are named in the reader's language, whatever the payment calls them. */
export function useLineName(): (line: { name: string; kind?: LineKind; isShipping?: boolean }) => string {
  const t = useTranslations("payments.items");
  return ({ name, kind, isShipping }) => {
    if (isShipping || kind === "shipping") return t("shipping");
    if (kind !== "discount") return name;
    return name === UNNAMED_DISCOUNT || name === t("discount") ? t("discount") : t("namedDiscount", { name });
  };
}
