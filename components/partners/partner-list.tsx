"use client";

import { Plus } from "lucide-react";
import { useTranslations } from "next-intl";
import { useRouter } from "next/navigation";
import { useQueryStates } from "nuqs";
import { type ReactNode, useState } from "react";
import { Loaded } from "@/components/dashboard/loaded";
import { useLiveQuery } from "@/components/dashboard/use-live-query";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { DateTime } from "@/components/ui/date-time";
import { Dialog } from "@/components/ui/dialog";
import { EmptyState } from "@/components/ui/empty-state";
import { PageHeader } from "@/components/ui/page-header";
import { Pager } from "@/components/ui/pager";
import { RowLink, Table, Td, Th, Tr } from "@/components/ui/table";
import type { QueryData } from "@/lib/entry/dashboard/query-types";
import { CredentialDialog } from "./credential-dialog";
import { ModeBadge } from "./mode-badge";
import { type NewPartner, NewPartnerForm } from "./new-partner-form";
import { partnerListParams } from "./partner-params";

function PartnerTable({ partners }: { partners: QueryData<"partners.list">["data"] }): ReactNode {
  const t = useTranslations("partners");
  return (
    <Table label={t("title")}>
      <thead>
        <tr>
          <Th>{t("name")}</Th>
          <Th>{t("mode")}</Th>
          <Th hideBelow="sm">{t("accounts.default")}</Th>
          <Th numeric hideBelow="md">
            {t("credentials.title")}
          </Th>
          <Th numeric hideBelow="md">
            {t("endpoints")}
          </Th>
          <Th hideBelow="lg">{t("created")}</Th>
        </tr>
      </thead>
      <tbody>
        {partners.map((partner) => (
          <Tr key={partner.id}>
            <Td className="wrap-anywhere">
              <RowLink href={`/settings/partners/${partner.id}`}>{partner.name}</RowLink>
            </Td>
            <Td>
              <ModeBadge sandbox={partner.sandbox} mixed={partner.mixed} />
            </Td>
            <Td hideBelow="sm" className="wrap-anywhere">
              {partner.defaultAccount}
            </Td>
            <Td numeric hideBelow="md">
              {partner.credentials}
            </Td>
            <Td numeric hideBelow="md">
              {partner.endpoints}
            </Td>
            <Td hideBelow="lg" className="text-muted">
              <DateTime value={partner.createdAt} style="date" />
            </Td>
          </Tr>
        ))}
      </tbody>
    </Table>
  );
}

export function PartnerList(): ReactNode {
  const t = useTranslations("partners");
  const router = useRouter();
  const [params, setParams] = useQueryStates(partnerListParams);
  const query = useLiveQuery("partners.list", params, { keepPrevious: true });
  const choices = useLiveQuery("partners.accountChoices", {}).data ?? [];
  const [adding, setAdding] = useState(false);
  const [added, setAdded] = useState<NewPartner | null>(null);
  return (
    <>
      <PageHeader
        title={t("title")}
        description={t("description")}
        actions={
          <Button variant="primary" onClick={() => setAdding(true)}>
            <Plus aria-hidden />
            {t("add")}
          </Button>
        }
      />
      <Card flush>
        <Loaded query={query}>
          {({ data, nextCursor }) => (
            <>
              {data.length > 0 ? (
                <PartnerTable partners={data} />
              ) : (
                <EmptyState kind="no-data" title={t("empty")}>
                  {t("emptyHint")}
                </EmptyState>
              )}
              <Pager
                cursor={params.cursor}
                nextCursor={nextCursor}
                onChange={(cursor) => void setParams({ cursor })}
              />
            </>
          )}
        </Loaded>
      </Card>
      <Dialog open={adding} onClose={() => setAdding(false)} title={t("add")}>
        <NewPartnerForm
          choices={choices}
          onCancel={() => setAdding(false)}
          onAdded={(partner) => {
            setAdding(false);
            setAdded(partner);
          }}
        />
      </Dialog>
      {added && (
        <CredentialDialog
          credential={added}
          onClose={() => {
            setAdded(null);
            router.push(`/settings/partners/${added.partner.id}`);
          }}
        />
      )}
    </>
  );
}
