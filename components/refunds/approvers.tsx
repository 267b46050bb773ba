import { useFormatter, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { useCan } from "@/components/dashboard/viewer";
import { Alert } from "@/components/ui/alert";
import { linkTo } from "@/components/ui/link-to";
import type { ApproverList } from "@/lib/core/approvals/approvers";

const MAX_NAMES = 5;

/** One sentence on who can approve a request, or that too few can. */
export function useApproversText(): (approvers: ApproverList) => string {
  const t = useTranslations("refunds.approvers");
  const format = useFormatter();
  return ({ names, wanted }) => {
    const more = names.length - MAX_NAMES;
    const listed = format.list(more > 0 ? [...names.slice(0, MAX_NAMES), t("more", { count: more })] : names);
    if (names.length === 0) return t("nobody");
    return t(names.length < wanted ? "tooFew" : "can", { names: listed, wanted });
  };
}

/** Who can approve a request. If too few can, the ways out that are open to the reader. `planned` is before it is made. */
export function Approvers({
  approvers,
  planned = false,
}: {
  approvers: ApproverList | null;
  planned?: boolean;
}): ReactNode {
  const t = useTranslations("refunds.approvers");
  const format = useFormatter();
  const textOf = useApproversText();
  const [mayInvite, mayApprove] = [useCan("user.manage"), useCan("refund.decide")];
  if (!approvers) return null;
  const { names, wanted, invited, limited } = approvers;
  if (names.length >= wanted) return <p className="mt-1.5 wrap-anywhere text-muted">{textOf(approvers)}</p>;
  const links = { users: linkTo("/settings/users"), rules: linkTo("/settings/rules") };
  return (
    <Alert tone="warning" title={textOf(approvers)} className="mt-2">
      <ul className="list-disc pl-4">
        {invited.length > 0 && <li>{t("invited", { names: format.list(invited.slice(0, MAX_NAMES)) })}</li>}
        {limited.length > 0 && (
          <li>
            {t.rich(mayInvite ? "raiseLimit" : "askRaiseLimit", {
              ...links,
              names: format.list(limited.slice(0, MAX_NAMES)),
            })}
          </li>
        )}
        <li>{mayInvite ? t.rich("invite", links) : t("askInvite")}</li>
        <li>
          {mayInvite ? t.rich("rules", links) : t("askRules")} {!planned && t("anew")}
        </li>
        {planned && mayApprove && names.length + 1 >= wanted && <li>{t("otherRequester")}</li>}
      </ul>
    </Alert>
  );
}
