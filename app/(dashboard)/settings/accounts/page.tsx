import type { ReactNode } from "react";
import { AccountList } from "@/components/accounts/account-list";
import { Prefetch } from "@/components/dashboard/prefetch";
import { pageTitle } from "@/lib/dashboard/page-title";
import { requirePage } from "@/lib/dashboard/require-page";

export const generateMetadata = pageTitle("common.nav.accounts");

export default async function AccountsPage(): Promise<ReactNode> {
  await requirePage("account.manage");
  return (
    <Prefetch queries={[["accounts.list", { cursor: null }]]}>
      <AccountList />
    </Prefetch>
  );
}
