"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { CustomerSettingsCard } from "@/components/customers/customer-settings-card";
import { Loaded } from "@/components/dashboard/loaded";
import { useAction } from "@/components/dashboard/use-action";
import { useLiveQuery } from "@/components/dashboard/use-live-query";
import { Button, ButtonLink } from "@/components/ui/button";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import { PageHeader } from "@/components/ui/page-header";
import { DeliveryLog } from "@/components/webhooks/delivery-log";
import { EndpointsCard } from "@/components/webhooks/endpoints-card";
import { renamePartnerAction } from "@/lib/entry/dashboard/actions/partners";
import type { QueryData } from "@/lib/entry/dashboard/query-types";
import { CredentialsCard } from "./credentials-card";
import { DetailsCard } from "./details-card";
import { MixedNotice } from "./mixed-notice";
import { ModeBadge } from "./mode-badge";

function RenameDialog({
  partner,
  onClose,
}: {
  partner: QueryData<"partners.one">;
  onClose: () => void;
}): ReactNode {
  const t = useTranslations();
  const rename = useAction(renamePartnerAction, {
    success: t("common.saved"),
    onSuccess: onClose,
    fields: ["name"],
  });
  return (
    <ConfirmDialog
      open
      onClose={onClose}
      title={t("partners.rename")}
      confirmLabel={t("common.save")}
      onConfirm={(field) => rename.run({ partnerId: partner.id, name: field("name") })}
      pending={rename.pending}
      error={rename.error}
    >
      <Field label={t("partners.name")} error={rename.fieldError("name")}>
        <Input name="name" autoComplete="off" defaultValue={partner.name} />
      </Field>
    </ConfirmDialog>
  );
}

export function PartnerView({ partnerId }: { partnerId: string }): ReactNode {
  const t = useTranslations("partners");
  const query = useLiveQuery("partners.one", { partnerId });
  const [renaming, setRenaming] = useState(false);
  return (
    <Loaded query={query}>
      {(partner) => (
        <>
          <PageHeader
            title={partner.name}
            badges={<ModeBadge sandbox={partner.sandbox} mixed={partner.mixed} />}
            back={{ href: "/settings/partners", label: t("title") }}
            actions={
              <>
                <ButtonLink href={`/requests?partner=${partnerId}`}>{t("recentRequests")}</ButtonLink>
                <Button onClick={() => setRenaming(true)}>{t("rename")}</Button>
              </>
            }
          />
          <div className="flex flex-col gap-5">
            <MixedNotice partner={partner} />
            <DetailsCard partner={partner} />
            <CustomerSettingsCard partnerId={partnerId} />
            <CredentialsCard partner={partner} />
            <EndpointsCard partnerId={partnerId} />
            <DeliveryLog partnerId={partnerId} />
          </div>
          {renaming && <RenameDialog partner={partner} onClose={() => setRenaming(false)} />}
        </>
      )}
    </Loaded>
  );
}
