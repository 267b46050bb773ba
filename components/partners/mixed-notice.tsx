import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Alert } from "@/components/ui/alert";
import { Link } from "@/components/ui/link";
import type { QueryData } from "@/lib/entry/dashboard/query-types";

export function MixedNotice({ partner }: { partner: QueryData<"partners.one"> }): ReactNode {
  const t = useTranslations("partners.mixed");
  if (!partner.mixed) return null;
  const live = partner.accounts.filter(({ test }) => !test);
  if (live.length === 0) return <Alert tone="info">{t("past")}</Alert>;
  return (
    <Alert tone="warning" title={t("title")}>
      <p>{t("text")}</p>
      <ul className="mt-1">
        {live.map(({ id, name }) => (
          <li key={id}>
            <Link href={`/settings/accounts/${id}`} className="wrap-anywhere underline">
              {name}
            </Link>
          </li>
        ))}
      </ul>
    </Alert>
  );
}
