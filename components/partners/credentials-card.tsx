"use client";

import { Plus } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { useAction } from "@/components/dashboard/use-action";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { DateTime, useDateTime } from "@/components/ui/date-time";
import { Field } from "@/components/ui/field";
import { Select } from "@/components/ui/input";
import { Menu, MenuItem } from "@/components/ui/menu";
import { Table, Td, Th, Tr } from "@/components/ui/table";
import type { Tone } from "@/components/ui/tone";
import {
  addCredentialAction,
  revokeCredentialAction,
  rotateCredentialAction,
} from "@/lib/entry/dashboard/actions/partners";
import type { QueryData } from "@/lib/entry/dashboard/query-types";
import type { CredentialState } from "@/lib/features/partners/credential-state";
import type { IssuedCredential } from "@/lib/features/partners/issue-credential";
import { MAX_OVERLAP_HOURS } from "@/lib/features/partners/limits";
import { CredentialDialog } from "./credential-dialog";

type Partner = QueryData<"partners.one">;
type Credential = Partner["credentials"][number];

const TONES: Record<CredentialState, Tone> = {
  active: "success",
  expiring: "warning",
  expired: "neutral",
  revoked: "neutral",
};
const OVERLAP_HOURS = [1, 24, 7 * 24, MAX_OVERLAP_HOURS];

interface TaskProps {
  credential: Credential;
  onClose: () => void;
}

function RotateDialog({
  credential,
  onClose,
  onIssued,
}: TaskProps & { onIssued: (issued: IssuedCredential) => void }): ReactNode {
  const t = useTranslations("partners.credentials");
  const rotate = useAction(rotateCredentialAction, { onSuccess: onIssued });
  return (
    <ConfirmDialog
      open
      onClose={onClose}
      title={t("rotateTitle")}
      description={t("rotateHint")}
      confirmLabel={t("rotate")}
      onConfirm={(field) =>
        rotate.run({ credentialId: credential.id, overlapHours: Number(field("overlap")) })
      }
      pending={rotate.pending}
      error={rotate.error}
    >
      <Field label={t("overlap")}>
        <Select name="overlap" defaultValue={24}>
          {OVERLAP_HOURS.map((hours) => (
            <option key={hours} value={hours}>
              {hours > 24 ? t("days", { count: hours / 24 }) : t("hours", { count: hours })}
            </option>
          ))}
        </Select>
      </Field>
    </ConfirmDialog>
  );
}

function RevokeDialog({ credential, onClose }: TaskProps): ReactNode {
  const t = useTranslations("partners.credentials");
  const revoke = useAction(revokeCredentialAction, { success: t("revokedNow"), onSuccess: onClose });
  return (
    <ConfirmDialog
      open
      danger
      onClose={onClose}
      title={t("revokeTitle")}
      description={t("revokeHint")}
      confirmLabel={t("revoke")}
      onConfirm={() => revoke.run({ credentialId: credential.id })}
      pending={revoke.pending}
      error={revoke.error}
    >
      <code className="font-mono text-[13px] break-all">{credential.apiKey}</code>
    </ConfirmDialog>
  );
}

function CredentialRow({
  credential,
  onTask,
}: {
  credential: Credential;
  onTask: (task: "rotate" | "revoke") => void;
}): ReactNode {
  const t = useTranslations("partners.credentials");
  const format = useDateTime();
  const { apiKey, state, createdAt, expiresAt, revokedAt } = credential;
  const endsAt = revokedAt ?? expiresAt;
  return (
    <Tr>
      <Td className="font-mono break-all">{apiKey}</Td>
      <Td>
        <div className="flex flex-wrap items-center gap-x-2">
          <Badge tone={TONES[state]}>{t(`state.${state}`)}</Badge>
          {endsAt && (
            <span className="text-muted">
              {state === "expiring" ? t("until", { time: format(endsAt) }) : format(endsAt)}
            </span>
          )}
        </div>
      </Td>
      <Td hideBelow="md" className="text-muted">
        <DateTime value={createdAt} />
      </Td>
      <Td numeric>
        {(state === "active" || state === "expiring") && (
          <Menu label={t("actions", { apiKey })}>
            {state === "active" && <MenuItem onSelect={() => onTask("rotate")}>{t("rotate")}</MenuItem>}
            <MenuItem danger onSelect={() => onTask("revoke")}>
              {t("revoke")}
            </MenuItem>
          </Menu>
        )}
      </Td>
    </Tr>
  );
}

type Open =
  { task: "rotate" | "revoke"; credential: Credential } | { task: "show"; issued: IssuedCredential };

export function CredentialsCard({ partner }: { partner: Partner }): ReactNode {
  const t = useTranslations("partners");
  const common = useTranslations("common");
  const [open, setOpen] = useState<Open | null>(null);
  const close = (): void => setOpen(null);
  const show = (issued: IssuedCredential): void => setOpen({ task: "show", issued });
  const add = useAction(addCredentialAction, { onSuccess: show, toastProblem: true });
  return (
    <Card
      flush
      title={t("credentials.title")}
      description={t("credentials.description")}
      actions={
        <Button size="sm" pending={add.pending} onClick={() => add.run({ partnerId: partner.id })}>
          <Plus aria-hidden />
          {t("credentials.add")}
        </Button>
      }
    >
      <Table label={t("credentials.title")}>
        <thead>
          <tr>
            <Th>{t("credentials.apiKey")}</Th>
            <Th>{common("status")}</Th>
            <Th hideBelow="md">{t("created")}</Th>
            <Th>
              <span className="sr-only">{common("actions")}</span>
            </Th>
          </tr>
        </thead>
        <tbody>
          {partner.credentials.map((credential) => (
            <CredentialRow
              key={credential.id}
              credential={credential}
              onTask={(task) => setOpen({ task, credential })}
            />
          ))}
        </tbody>
      </Table>
      {open?.task === "rotate" && (
        <RotateDialog credential={open.credential} onClose={close} onIssued={show} />
      )}
      {open?.task === "revoke" && <RevokeDialog credential={open.credential} onClose={close} />}
      {open?.task === "show" && <CredentialDialog credential={open.issued} onClose={close} />}
    </Card>
  );
}
