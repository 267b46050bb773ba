import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { usePeopleText } from "@/components/audit/use-people-text";
import type { People } from "@/lib/features/refund-views/read-people";

/** Who stated what was paid, a sentence for each. */
export function PaymentPeople({ people }: { people: People }): ReactNode {
  const t = useTranslations("refunds.people");
  const text = usePeopleText();
  return (["recorded", "proposed", "corrected"] as const).flatMap((act) =>
    people[act].map((doer, index) => (
      <p key={`${act} ${index}`} className="wrap-anywhere">
        {t(act, { by: text.doer(doer) })}
      </p>
    )),
  );
}
