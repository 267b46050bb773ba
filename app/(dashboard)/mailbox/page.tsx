import type { ReactNode } from "react";
import { Prefetch } from "@/components/dashboard/prefetch";
import { DemoMailbox } from "@/components/mail/demo-mailbox";
import { pageTitle } from "@/lib/entry/dashboard/page-title";
import { requirePage } from "@/lib/entry/dashboard/require-page";

export const generateMetadata = pageTitle("mail.demo.title");

export default async function MailboxPage(): Promise<ReactNode> {
  const { desk } = await requirePage("read");
  return (
    <Prefetch queries={[["mail.demo", { cursor: null }]]}>
      <DemoMailbox isDemo={desk.kind === "demo"} />
    </Prefetch>
  );
}
