import type { ReactNode } from "react";
import { Prefetch } from "@/components/dashboard/prefetch";
import { Users } from "@/components/users/users";
import { pageTitle } from "@/lib/entry/dashboard/page-title";
import { requirePage } from "@/lib/entry/dashboard/require-page";

export const generateMetadata = pageTitle("common.nav.users");

export default async function UsersPage(): Promise<ReactNode> {
  await requirePage("user.manage");
  return (
    <Prefetch queries={[["users.list", { cursor: null }]]}>
      <Users />
    </Prefetch>
  );
}
