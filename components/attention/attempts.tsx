import { ChevronRight } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { useLanguage } from "@/components/dashboard/use-problem-text";
import { useResultText } from "@/components/dashboard/use-result-text";
import { Badge } from "@/components/ui/badge";
import { DateTime } from "@/components/ui/date-time";
import { describeOwnResult } from "@/lib/features/i18n/describe-result";
import type { Case } from "./case";
import { foldRepeats } from "./fold-repeats";
import { layOutExchange } from "./lay-out-exchange";

type Attempt = Case["attempts"]["latest"][number];

const TONES = {
  succeeded: "success",
  pending: "info",
  declined: "danger",
  not_sent: "neutral",
  unknown: "warning",
  mismatch: "danger",
} as const;

function Transcript({ transcript }: Pick<Attempt, "transcript">): ReactNode {
  const t = useTranslations("attention.attempts");
  const language = useLanguage();
  if (transcript.length === 0) return null;
  return (
    <details className="group mt-1">
      <summary className="flex min-h-6 w-fit cursor-pointer list-none items-center gap-1 rounded text-muted hover:text-ink">
        <ChevronRight aria-hidden className="size-3.5 group-open:rotate-90" />
        {t("transcript")}
      </summary>
      {transcript.flatMap((exchange, index) =>
        (["request", "response"] as const).map((side) => (
          <div key={`${index} ${side}`} className="mt-1.5">
            <p className="text-xs font-medium text-muted">{t(side)}</p>
            <pre className="rounded-md bg-subtle px-2.5 py-2 font-mono text-xs wrap-anywhere whitespace-pre-wrap">
              {describeOwnResult(exchange[side], language) ??
                (layOutExchange(exchange[side]) || t("nothing"))}
            </pre>
          </div>
        )),
      )}
    </details>
  );
}

function Outcome({ attempt: { kind, outcome } }: { attempt: Attempt }): ReactNode {
  const t = useTranslations("attention.attempts.outcomes");
  if (!outcome) return <Badge tone="warning">{t("none")}</Badge>;
  return (
    <Badge tone={TONES[outcome]}>
      {t(kind === "read_sale" ? "unread" : kind !== "send" && outcome === "not_sent" ? "not_found" : outcome)}
    </Badge>
  );
}

export function Attempts({ attempts: { latest, count } }: Pick<Case, "attempts">): ReactNode {
  const t = useTranslations("attention.attempts");
  const resultText = useResultText();
  if (count === 0) return <p className="text-muted">{t("none")}</p>;
  return (
    <>
      <ol aria-label={t("title")} className="divide-y text-[13px]">
        {foldRepeats(latest).map((attempt) => (
          <li key={attempt.id} className="py-2 first:pt-0 last:pb-0">
            <div className="flex flex-wrap items-center gap-x-2 gap-y-1">
              <span className="font-medium">{t(`kinds.${attempt.kind}`, { method: attempt.method })}</span>
              <Outcome attempt={attempt} />
              <DateTime value={attempt.startedAt} style="seconds" className="ml-auto text-muted" />
            </div>
            {(attempt.message ?? attempt.code) && (
              <p className="mt-0.5 wrap-anywhere text-muted">
                {resultText(attempt.message)} {attempt.code && t("code", { code: attempt.code })}
              </p>
            )}
            {attempt.repeats > 0 && (
              <p className="mt-0.5 text-muted">{t("repeats", { count: attempt.repeats })}</p>
            )}
            <Transcript transcript={attempt.transcript} />
          </li>
        ))}
      </ol>
      {count > latest.length && (
        <p className="mt-2 text-xs text-muted">{t("latest", { shown: latest.length, count })}</p>
      )}
    </>
  );
}
