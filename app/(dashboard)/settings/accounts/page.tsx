import type { ReactNode } from "react";
import { AccountList } from "@/components/accounts/account-list";
import { Prefetch } from "@/components/dashboard/prefetch";
import { pageTitle } from "@/lib/entry/dashboard/page-title";
import { requirePage } from "@/lib/entry/dashboard/require-page";

export const generateMetadata = pageTitle("common.nav.accounts");

export default async function AccountsPage(): Promise<ReactNode> {
  await requirePage("account.manage");
  return (
    <Prefetch queries={[["accounts.list", { cursor: null }]]}>
      <AccountList />
    </Prefetch>
  );
}
