"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import type { Tone } from "@/components/ui/tone";
import type { RequestOutcome } from "@/lib/db/models";

const PROVIDER_NAMES: Record<string, string> = {
  paytalya: "Paytalya",
  payporter: "PayPorter",
  iyzico: "iyzico",
  paynet: "Paynet",
  netahsilat: "Netahsilat",
};

const TONES: Record<RequestOutcome, Tone> = {
  accepted: "success",
  refused: "warning",
  unauthenticated: "danger",
  rate_limited: "warning",
  error: "danger",
};

export function useProtocolName(): (protocol: string) => string {
  const t = useTranslations("requests");
  return (protocol) => PROVIDER_NAMES[protocol] ?? t("ourApi");
}

export function OutcomeBadge({ outcome }: { outcome: RequestOutcome }): ReactNode {
  const t = useTranslations("requests.outcomes");
  return <Badge tone={TONES[outcome]}>{t(outcome)}</Badge>;
}

export function PartnerName({ partner }: { partner?: { name: string } | null }): ReactNode {
  const t = useTranslations("requests");
  if (!partner) return <span className="whitespace-nowrap text-muted">{t("unknownPartner")}</span>;
  return (
    <div className="max-w-40 truncate" title={partner.name}>
      {partner.name}
    </div>
  );
}
