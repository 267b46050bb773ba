"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Button } from "./button";
import { Dialog, DialogActions } from "./dialog";
import { Form, ignoreHeldEnter } from "./form";

interface SecretDialogProps {
  title: string;
  description: string;
  onClose: () => void;
  children: ReactNode;
}

/** Shows a new secret. The Enter that asked for it may still be held down, and must not close it. */
export function SecretDialog({ children, ...props }: SecretDialogProps): ReactNode {
  const t = useTranslations("common");
  return (
    <Dialog open {...props}>
      <Form onSubmit={props.onClose} onKeyDown={ignoreHeldEnter}>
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
