"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { type ActionState, useAction } from "@/components/dashboard/use-action";
import { Alert } from "@/components/ui/alert";
import { Button } from "@/components/ui/button";
import { RadioGroup } from "@/components/ui/choice";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { Dialog, DialogActions } from "@/components/ui/dialog";
import { Field } from "@/components/ui/field";
import { Form } from "@/components/ui/form";
import { Input } from "@/components/ui/input";
import {
  addEndpointAction,
  changeEndpointAction,
  removeEndpointAction,
  rotateEndpointSecretAction,
} from "@/lib/entry/dashboard/actions/webhooks";
import type { EndpointFormat } from "@/lib/features/webhooks/endpoint-input";
import type { EndpointRow } from "@/lib/features/webhooks/list-endpoints";

const FORMATS = ["standard", "paytalya", "payporter"] as const satisfies EndpointFormat[];
const FIELDS = ["url", "description"];

interface FormDialogProps {
  title: string;
  submitLabel: string;
  endpoint?: EndpointRow;
  action: Omit<ActionState<never>, "run">;
  onSubmit: (fields: Pick<EndpointRow, "url" | "description">) => void;
  onClose: () => void;
  children?: ReactNode;
}

function FormDialog({
  title,
  submitLabel,
  endpoint,
  action,
  onSubmit,
  onClose,
  children,
}: FormDialogProps): ReactNode {
  const t = useTranslations("webhooks.endpoints");
  const common = useTranslations("common");
  const [url, setUrl] = useState(endpoint?.url ?? "");
  return (
    <Dialog open onClose={onClose} title={title}>
      <Form onSubmit={(field) => onSubmit({ url, description: field("description").trim() || null })}>
        <Field
          label={t("url")}
          hint={t(/^\s*http:/i.test(url) ? "plainHttp" : "urlHint")}
          error={action.fieldError("url")}
        >
          <Input
            type="url"
            autoComplete="off"
            placeholder="https://"
            value={url}
            onChange={(event) => {
              setUrl(event.target.value);
              action.reset();
            }}
          />
        </Field>
        <Field optional label={t("label")} error={action.fieldError("description")}>
          <Input name="description" autoComplete="off" defaultValue={endpoint?.description ?? ""} />
        </Field>
        {children}
        {action.error && <Alert tone="danger">{action.error}</Alert>}
        <DialogActions>
          <Button onClick={onClose}>{common("cancel")}</Button>
          <Button type="submit" variant="primary" pending={action.pending}>
            {submitLabel}
          </Button>
        </DialogActions>
      </Form>
    </Dialog>
  );
}

interface WithSecret {
  onClose: () => void;
  onSecret: (result: { secret: string }) => void;
}

export function AddEndpointDialog({
  partnerId,
  onClose,
  onSecret,
}: WithSecret & { partnerId: string }): ReactNode {
  const t = useTranslations("webhooks");
  const [format, setFormat] = useState<EndpointFormat>("standard");
  const add = useAction(addEndpointAction, { onSuccess: onSecret, fields: FIELDS });
  return (
    <FormDialog
      title={t("endpoints.add")}
      submitLabel={t("endpoints.add")}
      action={add}
      onSubmit={(fields) => add.run({ partnerId, format, ...fields })}
      onClose={onClose}
    >
      <RadioGroup
        label={t("endpoints.formatIsFinal")}
        value={format}
        onChange={setFormat}
        options={FORMATS.map((value) => ({
          value,
          label: t(`formats.${value}`),
          hint: t(`formatHints.${value}`),
        }))}
      />
    </FormDialog>
  );
}

interface OfEndpoint {
  endpoint: EndpointRow;
  onClose: () => void;
}

export function EditEndpointDialog({ endpoint, onClose }: OfEndpoint): ReactNode {
  const t = useTranslations();
  const save = useAction(changeEndpointAction, {
    success: t("common.saved"),
    onSuccess: onClose,
    fields: FIELDS,
  });
  return (
    <FormDialog
      title={t("webhooks.endpoints.editTitle")}
      submitLabel={t("common.save")}
      endpoint={endpoint}
      action={save}
      onSubmit={(fields) => save.run({ endpointId: endpoint.id, ...fields })}
      onClose={onClose}
    />
  );
}

export function RotateSecretDialog({ endpoint, onClose, onSecret }: OfEndpoint & WithSecret): ReactNode {
  const t = useTranslations("webhooks.endpoints");
  const rotate = useAction(rotateEndpointSecretAction, { onSuccess: onSecret });
  return (
    <ConfirmDialog
      open
      onClose={onClose}
      title={t("rotateTitle")}
      description={t(endpoint.format === "standard" ? "rotateWithOverlap" : "rotateAtOnce")}
      confirmLabel={t("rotate")}
      onConfirm={() => rotate.run({ endpointId: endpoint.id })}
      pending={rotate.pending}
      error={rotate.error}
    >
      <p className="wrap-anywhere">{endpoint.url}</p>
    </ConfirmDialog>
  );
}

export function RemoveEndpointDialog({ endpoint, onClose }: OfEndpoint): ReactNode {
  const t = useTranslations("webhooks.endpoints");
  const common = useTranslations("common");
  const remove = useAction(removeEndpointAction, { success: t("removed"), onSuccess: onClose });
  return (
    <ConfirmDialog
      open
      danger
      onClose={onClose}
      title={t("removeTitle")}
      description={t("removeHint")}
      confirmLabel={common("remove")}
      onConfirm={() => remove.run({ endpointId: endpoint.id })}
      pending={remove.pending}
      error={remove.error}
    >
      <p className="wrap-anywhere">{endpoint.url}</p>
    </ConfirmDialog>
  );
}
