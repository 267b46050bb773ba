import type { ReactNode } from "react";
import { MyAccount } from "@/components/my-account/my-account";
import { Prefetch } from "@/components/dashboard/prefetch";
import { pageTitle } from "@/lib/dashboard/page-title";
import { requirePage } from "@/lib/dashboard/require-page";

export const generateMetadata = pageTitle("common.userMenu.account");

export default async function AccountPage(): Promise<ReactNode> {
  await requirePage("read");
  return (
    <Prefetch queries={[["users.me", {}]]}>
      <MyAccount />
    </Prefetch>
  );
}
