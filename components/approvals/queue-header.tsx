import { Keyboard } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Kbd } from "@/components/ui/kbd";
import { PageHeader } from "@/components/ui/page-header";
import type { Decision } from "@/lib/db/models";

interface QueueHeaderProps {
  /** Given while the queue shows one bulk file. */
  batch: { count: number; onDecide: (decision: Decision) => void } | null;
  onHelp: () => void;
}

export function QueueHeader({ batch, onHelp }: QueueHeaderProps): ReactNode {
  const t = useTranslations("approvals");
  const approvals = useTranslations("common.nav")("approvals");
  const reason = batch?.count === 0 ? t("batch.nothing") : null;
  return (
    <PageHeader
      title={batch ? t("batch.title") : approvals}
      back={batch ? { href: "/approvals", label: approvals } : undefined}
      actions={
        <>
          <Button variant="ghost" className="max-sm:hidden" onClick={onHelp}>
            <Keyboard aria-hidden />
            {t("keys.title")} <Kbd decorative>?</Kbd>
          </Button>
          {batch && (
            <>
              <Button disabledReason={reason} reasonAs="tooltip" onClick={() => batch.onDecide("rejected")}>
                {t("batch.reject")}
              </Button>
              <Button
                variant="primary"
                disabledReason={reason}
                reasonAs="tooltip"
                onClick={() => batch.onDecide("approved")}
              >
                {t("batch.approve")}
              </Button>
            </>
          )}
        </>
      }
    />
  );
}
