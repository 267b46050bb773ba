"use client";

import { useTranslations } from "next-intl";
import { parseAsStringLiteral, useQueryState } from "nuqs";
import type { ReactNode } from "react";
import { Loaded } from "@/components/dashboard/loaded";
import { useLiveQuery } from "@/components/dashboard/use-live-query";
import { Card } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { Tabs } from "@/components/ui/tabs";
import type { FileKind } from "@/lib/db/models";
import { UploadForm } from "./upload-form";

const KINDS = ["payments", "refunds", "statement"] as const satisfies FileKind[];

export function UploadCard(): ReactNode {
  const t = useTranslations("files");
  const [kind, setKind] = useQueryState("job", parseAsStringLiteral(KINDS).withDefault("payments"));
  const query = useLiveQuery("files.uploadOptions", {}, { pollMs: false });
  return (
    <Card>
      <Tabs
        label={t("upload.job")}
        value={kind}
        onChange={(value) => void setKind(value)}
        tabs={KINDS.map((value) => ({ value, label: t(`kind.${value}`) }))}
      >
        <Loaded query={query}>
          {(options) =>
            options.partners.length === 0 ? (
              <EmptyState kind="no-data" title={t("upload.noPartners")}>
                {t("upload.noPartnersHint")}
              </EmptyState>
            ) : (
              <UploadForm key={kind} kind={kind} options={options} />
            )
          }
        </Loaded>
      </Tabs>
    </Card>
  );
}
