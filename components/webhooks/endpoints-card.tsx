"use client";

import { Plus } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { Loaded } from "@/components/dashboard/loaded";
import { useLiveQuery } from "@/components/dashboard/use-live-query";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { SecretDialog } from "@/components/ui/secret-dialog";
import { ShownOnce } from "@/components/ui/shown-once";
import type { EndpointRow } from "@/lib/features/webhooks/list-endpoints";
import {
  AddEndpointDialog,
  EditEndpointDialog,
  RemoveEndpointDialog,
  RotateSecretDialog,
} from "./endpoint-dialogs";
import { EndpointItem, type EndpointTask } from "./endpoint-item";

type Open =
  { task: "add" } | { task: EndpointTask; endpoint: EndpointRow } | { task: "show"; secret: string };

export function EndpointsCard({ partnerId }: { partnerId: string }): ReactNode {
  const t = useTranslations("webhooks.endpoints");
  const query = useLiveQuery("webhooks.endpoints", { partnerId });
  const [open, setOpen] = useState<Open | null>(null);
  const close = (): void => setOpen(null);
  const show = ({ secret }: { secret: string }): void => setOpen({ task: "show", secret });
  return (
    <Card
      flush
      title={t("title")}
      description={t("description")}
      actions={
        <Button size="sm" onClick={() => setOpen({ task: "add" })}>
          <Plus aria-hidden />
          {t("add")}
        </Button>
      }
    >
      <Loaded query={query}>
        {(endpoints) =>
          endpoints.length === 0 ? (
            <EmptyState kind="no-data" title={t("empty")}>
              {t("emptyHint")}
            </EmptyState>
          ) : (
            <ul aria-label={t("title")} className="divide-y">
              {endpoints.map((endpoint) => (
                <EndpointItem
                  key={endpoint.id}
                  endpoint={endpoint}
                  onTask={(task) => setOpen({ task, endpoint })}
                />
              ))}
            </ul>
          )
        }
      </Loaded>
      {open?.task === "add" && <AddEndpointDialog partnerId={partnerId} onClose={close} onSecret={show} />}
      {open?.task === "edit" && <EditEndpointDialog endpoint={open.endpoint} onClose={close} />}
      {open?.task === "rotate" && (
        <RotateSecretDialog endpoint={open.endpoint} onClose={close} onSecret={show} />
      )}
      {open?.task === "remove" && <RemoveEndpointDialog endpoint={open.endpoint} onClose={close} />}
      {open?.task === "show" && (
        <SecretDialog title={t("secretTitle")} description={t("secretHint")} onClose={close}>
          <ShownOnce label={t("secret")} value={open.secret} />
        </SecretDialog>
      )}
    </Card>
  );
}
