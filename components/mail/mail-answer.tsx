import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import type { MailProblem } from "@/lib/db/models";

/** What went wrong in our words, and under it the server's own. */
export function MailAnswer({
  problem,
  answer,
}: {
  problem: MailProblem | null;
  answer: string | null;
}): ReactNode {
  const t = useTranslations("mail");
  return (
    <>
      {problem && <p>{t(`problems.${problem}`)}</p>}
      {answer && (
        <p className="text-xs wrap-anywhere">
          {t("answer")} <samp className="font-mono">{answer}</samp>
        </p>
      )}
    </>
  );
}
