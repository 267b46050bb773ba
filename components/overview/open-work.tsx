"use client";

import { clsx } from "clsx";
import { AlarmClock, Clock, Inbox, TriangleAlert } from "lucide-react";
import { useFormatter, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Loaded } from "@/components/dashboard/loaded";
import { useLiveQuery } from "@/components/dashboard/use-live-query";
import { useCan } from "@/components/dashboard/viewer";
import { Money } from "@/components/ui/money";
import { SOFT_TONES } from "@/components/ui/tone";
import { Tile, Tiles } from "./tile";

const KINDS = [
  { kind: "awaitingApproval", Icon: Inbox, tone: "accent" },
  { kind: "attention", Icon: TriangleAlert, tone: "warning" },
  { kind: "late", Icon: AlarmClock, tone: "danger" },
  { kind: "scheduled", Icon: Clock, tone: "info" },
] as const;

const POLL_MS = 5000;

export function OpenWork(): ReactNode {
  const t = useTranslations("overview.openWork");
  const daily = useTranslations("files.daily");
  const format = useFormatter();
  const query = useLiveQuery("overview.openWork", {}, { pollMs: POLL_MS });
  const hrefs = {
    awaitingApproval: useCan("refund.decide") ? "/approvals" : "/refunds?status=awaiting_approval",
    attention: useCan("refund.resolve") ? "/attention" : undefined,
    late: "/refunds?late=true",
    scheduled: "/refunds?status=scheduled",
  };
  return (
    <section aria-labelledby="open-work">
      <h2 id="open-work" className="mb-3 text-[15px] font-semibold">
        {t("title")}
      </h2>
      <Loaded query={query}>
        {(work) => (
          <Tiles>
            {KINDS.map(({ kind, Icon, tone }) => {
              const cases = kind === "attention" ? work.paymentCases : 0;
              const days = kind === "attention" ? work.openDays : 0;
              const total = work[kind].reduce((sum, { count }) => sum + count, days + cases);
              return (
                <Tile
                  key={kind}
                  label={t(kind)}
                  href={hrefs[kind]}
                  value={format.number(total)}
                  icon={
                    <span className={clsx("rounded-md p-1", SOFT_TONES[total > 0 ? tone : "neutral"])}>
                      <Icon aria-hidden className="size-4" />
                    </span>
                  }
                >
                  {work[kind].map(({ currency, amount }) => (
                    <p key={currency} className="py-px">
                      <Money amount={BigInt(amount)} currency={currency} />
                    </p>
                  ))}
                  {cases > 0 && <p>{t("paymentCases", { count: cases })}</p>}
                  {days > 0 && <p>{daily("openDayCount", { count: days })}</p>}
                  {total === 0 && t("none")}
                </Tile>
              );
            })}
          </Tiles>
        )}
      </Loaded>
    </section>
  );
}
