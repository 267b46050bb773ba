import type { ReactNode } from "react";
import { NewAccount } from "@/components/accounts/new-account";
import { pageTitle } from "@/lib/dashboard/page-title";
import { requirePage } from "@/lib/dashboard/require-page";
import { loadQuery } from "@/lib/dashboard/run-query";

export const generateMetadata = pageTitle("accounts.add");

export default async function NewAccountPage(): Promise<ReactNode> {
  await requirePage("account.manage");
  return <NewAccount connectors={await loadQuery("accounts.connectors", {})} />;
}
