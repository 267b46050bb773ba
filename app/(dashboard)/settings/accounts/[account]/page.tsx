import type { ReactNode } from "react";
import { AccountPage } from "@/components/accounts/account-page";
import { Prefetch } from "@/components/dashboard/prefetch";
import { pageTitle } from "@/lib/entry/dashboard/page-title";
import { requirePage } from "@/lib/entry/dashboard/require-page";
import { loadQuery } from "@/lib/entry/dashboard/run-query";

export const generateMetadata = pageTitle("accounts.one");

export default async function OneAccountPage({
  params,
}: {
  params: Promise<{ account: string }>;
}): Promise<ReactNode> {
  await requirePage("account.manage");
  const input = { accountId: (await params).account };
  await loadQuery("accounts.one", input);
  return (
    <Prefetch
      queries={[
        ["accounts.one", input],
        ["accounts.sync", input],
      ]}
    >
      <AccountPage {...input} />
    </Prefetch>
  );
}
