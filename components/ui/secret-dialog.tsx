"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Button } from "./button";
import { Dialog, DialogActions } from "./dialog";
import { Form } from "./form";

interface SecretDialogProps {
  title: string;
  description: string;
  onClose: () => void;
  children: ReactNode;
}

/** It holds a form so that a stray click outside cannot close it on a secret that is never shown again. */
export function SecretDialog({ children, ...props }: SecretDialogProps): ReactNode {
  const t = useTranslations("common");
  return (
    <Dialog open {...props}>
      <Form onSubmit={props.onClose}>
        {children}
        <DialogActions>
          <Button type="submit" variant="primary">
            {t("done")}
          </Button>
        </DialogActions>
      </Form>
    </Dialog>
  );
}
