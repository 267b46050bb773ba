"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { Alert } from "@/components/ui/alert";
import { Button } from "@/components/ui/button";
import { buttonClass } from "@/components/ui/button-class";
import { Dialog, DialogActions } from "@/components/ui/dialog";
import { useStatus } from "./viewer";

function SignInEnded(): ReactNode {
  const t = useTranslations("auth.expired");
  const [open, setOpen] = useState(true);
  return (
    <>
      <Alert
        tone="warning"
        className="mb-4"
        action={
          <Button size="sm" onClick={() => setOpen(true)}>
            {t("here")}
          </Button>
        }
      >
        {t("title")}
      </Alert>
      <Dialog size="sm" open={open} onClose={() => setOpen(false)} title={t("title")} description={t("text")}>
        <DialogActions>
          <a href="/sign-in" target="_blank" className={buttonClass()}>
            {t("newTab")}
          </a>
          {/* The page's guard then leads to the sign-in and back here. */}
          <Button variant="primary" onClick={() => window.location.reload()}>
            {t("here")}
          </Button>
        </DialogActions>
      </Dialog>
    </>
  );
}

/** Says so when the page has stopped being live. */
export function ConnectionNotice(): ReactNode {
  const t = useTranslations("common");
  const { error } = useStatus();
  if (!error) return null;
  if (error.problem.code === "unauthenticated") return <SignInEnded />;
  return (
    <Alert tone="warning" className="mb-4 print:hidden">
      {t("offline")}
    </Alert>
  );
}
