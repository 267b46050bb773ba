"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { useAction } from "@/components/dashboard/use-action";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import type { Role } from "@/lib/db/models";
import { inviteUserAction } from "@/lib/entry/dashboard/actions/users";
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
  const [link, setLink] = useState<NewLink | null>(null);
  const invite = useAction(inviteUserAction, {
    fields: ["name", "email"],
    onSuccess: (issued, { name }) => setLink({ ...issued, name }),
  });
  if (link) return <LinkDialog link={link} onClose={onClose} />;
  return (
    <ConfirmDialog
      open
      onClose={onClose}
      title={t("users.invite")}
      description={t("users.inviteText")}
      confirmLabel={t("users.createLink")}
      onConfirm={(field) => invite.run({ name: field("name"), email: field("email"), role })}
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
    </ConfirmDialog>
  );
}
