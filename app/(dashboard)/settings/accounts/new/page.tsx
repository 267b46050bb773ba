import type { ReactNode } from "react";
import { NewAccount } from "@/components/accounts/new-account";
import { pageTitle } from "@/lib/entry/dashboard/page-title";
import { requirePage } from "@/lib/entry/dashboard/require-page";
import { loadQuery } from "@/lib/entry/dashboard/run-query";

export const generateMetadata = pageTitle("accounts.add");

export default async function NewAccountPage(): Promise<ReactNode> {
  await requirePage("account.manage");
  return <NewAccount connectors={await loadQuery("accounts.connectors", {})} />;
}
