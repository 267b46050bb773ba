import type { ReactNode } from "react";
import { ChatSettings } from "@/components/notifications/chat-settings";
import { Prefetch } from "@/components/dashboard/prefetch";
import { pageTitle } from "@/lib/entry/dashboard/page-title";
import { requirePage } from "@/lib/entry/dashboard/require-page";

export const generateMetadata = pageTitle("common.nav.chat");

export default async function ChatPage(): Promise<ReactNode> {
  await requirePage("settings.manage");
  return (
    <Prefetch queries={[["settings.chat", {}]]}>
      <ChatSettings />
    </Prefetch>
  );
}
