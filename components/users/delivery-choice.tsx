"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { RadioGroup } from "@/components/ui/choice";

/** Whether an access link is mailed to its user, or shown to the admin. */
export function DeliveryChoice({
  byMail,
  onChange,
}: {
  byMail: boolean;
  onChange: (byMail: boolean) => void;
}): ReactNode {
  const t = useTranslations("users.delivery");
  return (
    <RadioGroup
      label={t("label")}
      value={byMail ? "mail" : "link"}
      onChange={(way) => onChange(way === "mail")}
      options={[
        { value: "mail", label: t("mail") },
        { value: "link", label: t("link") },
      ]}
    />
  );
}
