import type { ReactNode } from "react";
import { Prefetch } from "@/components/dashboard/prefetch";
import { MyAccount } from "@/components/my-account/my-account";
import { pageTitle } from "@/lib/entry/dashboard/page-title";
import { requirePage } from "@/lib/entry/dashboard/require-page";

export const generateMetadata = pageTitle("common.nav.account");

export default async function AccountPage(): Promise<ReactNode> {
  await requirePage("read");
  return (
    <Prefetch queries={[["users.me", {}]]}>
      <MyAccount />
    </Prefetch>
  );
}
