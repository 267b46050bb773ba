"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { RadioGroup } from "@/components/ui/choice";
import type { Role } from "@/lib/db/models";
import { ROLES } from "@/lib/platform/permissions/roles";

export function RoleChoice(props: { value: Role; onChange: (role: Role) => void }): ReactNode {
  const t = useTranslations();
  const options = ROLES.map((value) => ({
    value,
    label: t(`common.role.${value}`),
    hint: t(`users.roleHint.${value}`),
  }));
  return <RadioGroup label={t("users.role")} options={options} {...props} />;
}
