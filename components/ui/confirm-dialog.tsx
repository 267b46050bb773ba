"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Alert } from "./alert";
import { Button } from "./button";
import { Dialog, DialogActions } from "./dialog";
import { Form, ignoreHeldEnter } from "./form";

interface ConfirmDialogProps {
  open: boolean;
  onClose: () => void;
  title: ReactNode;
  description?: ReactNode;
  confirmLabel: ReactNode;
  /** `field` gives the text of a named control among the children. */
  onConfirm: (field: (name: string) => string) => unknown;
  danger?: boolean;
  pending?: boolean;
  error?: string | null;
  children?: ReactNode;
}

/** Enter confirms and Escape cancels. A key that is held down confirms nothing. */
export function ConfirmDialog(props: ConfirmDialogProps): ReactNode {
  const t = useTranslations("common");
  return (
    <Dialog
      size="sm"
      open={props.open}
      onClose={props.onClose}
      title={props.title}
      description={props.description}
    >
      <Form onSubmit={props.onConfirm} onKeyDown={ignoreHeldEnter}>
        {props.children}
        {props.error && <Alert tone="danger">{props.error}</Alert>}
        <DialogActions>
          <Button onClick={props.onClose}>{t("cancel")}</Button>
          <Button type="submit" variant={props.danger ? "danger" : "primary"} pending={props.pending}>
            {props.confirmLabel}
          </Button>
        </DialogActions>
      </Form>
    </Dialog>
  );
}
