import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { useResultText } from "@/components/dashboard/use-result-text";
import { Alert } from "@/components/ui/alert";
import type { ConnectionTest } from "@/lib/core/sending/connector";

const TONES = {
  credentials_accepted: "success",
  reachable: "info",
  credentials_refused: "danger",
  unreachable: "danger",
  unexpected_answer: "danger",
  nothing_to_test: "info",
} as const;

export function TestResult({
  tested,
  children,
}: {
  tested: ConnectionTest;
  children?: ReactNode;
}): ReactNode {
  const t = useTranslations("accounts.test");
  const resultText = useResultText();
  return (
    <Alert tone={TONES[tested.result]} title={t(`${tested.result}.title`)}>
      <p>
        {t(`${tested.result}.text`)} {children}
      </p>
      {tested.detail && <p className="mt-1 text-xs wrap-anywhere">{resultText(tested.detail)}</p>}
    </Alert>
  );
}
