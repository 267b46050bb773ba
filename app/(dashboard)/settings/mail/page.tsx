import type { ReactNode } from "react";
import { Prefetch } from "@/components/dashboard/prefetch";
import { MailSettings } from "@/components/mail/mail-settings";
import { pageTitle } from "@/lib/entry/dashboard/page-title";
import { requirePage } from "@/lib/entry/dashboard/require-page";

export const generateMetadata = pageTitle("common.nav.mail");

export default async function MailSettingsPage(): Promise<ReactNode> {
  await requirePage("settings.manage");
  return (
    <Prefetch
      queries={[
        ["mail.setUp", {}],
        ["mail.log", { status: null, cursor: null }],
      ]}
    >
      <MailSettings />
    </Prefetch>
  );
}
