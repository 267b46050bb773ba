"use client";

import { useLocale, useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { toast } from "sonner";
import { LANGUAGE_NAMES } from "@/components/dashboard/preferences";
import { useAction } from "@/components/dashboard/use-action";
import { useStatus } from "@/components/dashboard/viewer";
import { Segmented } from "@/components/ui/choice";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import type { Role } from "@/lib/db/models";
import { inviteUserAction } from "@/lib/entry/dashboard/actions/users";
import { LOCALES } from "@/lib/features/i18n/locale";
import { DeliveryChoice } from "./delivery-choice";
import { LinkDialog, type NewLink } from "./link-dialog";
import { RoleChoice } from "./role-choice";

export function InviteDialog({
  usualRole = "support",
  onClose,
}: {
  usualRole?: Role;
  onClose: () => void;
}): ReactNode {
  const t = useTranslations();
  const [role, setRole] = useState(usualRole);
  const [language, setLanguage] = useState(useLocale());
  const canMail = useStatus().data?.canMail ?? false;
  const [wantsMail, setWantsMail] = useState(true);
  const byMail = canMail && wantsMail;
  const [link, setLink] = useState<NewLink | null>(null);
  const invite = useAction(inviteUserAction, {
    fields: ["name", "email"],
    onSuccess(issued, { name, email }) {
      if (issued) return setLink({ ...issued, name });
      toast.success(t("users.delivery.mailed", { email }));
      onClose();
    },
  });
  if (link) return <LinkDialog link={link} onClose={onClose} />;
  return (
    <ConfirmDialog
      open
      onClose={onClose}
      title={t("users.invite")}
      description={t(canMail ? "users.delivery.inviteText" : "users.inviteText")}
      confirmLabel={t(byMail ? "users.delivery.send" : "users.createLink")}
      onConfirm={(field) =>
        invite.run({ name: field("name"), email: field("email"), role, language, byMail })
      }
      pending={invite.pending}
      error={invite.error}
    >
      <Field label={t("auth.name")} error={invite.fieldError("name")}>
        <Input name="name" autoComplete="off" />
      </Field>
      <Field label={t("auth.email")} error={invite.fieldError("email")}>
        <Input name="email" type="email" autoComplete="off" />
      </Field>
      <RoleChoice value={role} onChange={setRole} />
      {canMail && <DeliveryChoice byMail={byMail} onChange={setWantsMail} />}
      {byMail && (
        <div className="flex items-center justify-between gap-3">
          <span aria-hidden className="text-[13px] font-medium">
            {t("users.delivery.language")}
          </span>
          <Segmented
            label={t("users.delivery.language")}
            value={language}
            onChange={setLanguage}
            options={LOCALES.map((value) => ({
              value,
              label: <span lang={value}>{LANGUAGE_NAMES[value]}</span>,
            }))}
          />
        </div>
      )}
    </ConfirmDialog>
  );
}
