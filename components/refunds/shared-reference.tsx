import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Alert } from "@/components/ui/alert";
import { Checkbox } from "@/components/ui/input";
import type { Problem } from "@/lib/base/errors/problem";

export function asksAboutReference(problem: Problem | null): problem is Problem {
  return problem?.code === "bank_reference_used";
}

/** The server's question about a bank reference. The answer carries that reference, so it holds for no other. */
export function SharedReference({ problem }: { problem: Problem | null }): ReactNode {
  const t = useTranslations("refunds.recordPaid");
  if (!asksAboutReference(problem)) return null;
  const { number, bankReference } = problem.data as { number: string; bankReference: string };
  return (
    <>
      <Alert tone="warning">{t("used", { number })}</Alert>
      <Checkbox name="sharedReference" value={bankReference} label={t("shared")} />
    </>
  );
}
