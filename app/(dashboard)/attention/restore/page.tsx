import type { ReactNode } from "react";
import { RestoreCheck } from "@/components/attention/restore-check";
import { Prefetch } from "@/components/dashboard/prefetch";
import { pageTitle } from "@/lib/entry/dashboard/page-title";
import { requirePage } from "@/lib/entry/dashboard/require-page";

export const generateMetadata = pageTitle("attention.restore.title");

export default async function RestorePage(): Promise<ReactNode> {
  await requirePage("account.manage");
  return (
    <Prefetch queries={[["attention.restored", { cursor: null }]]}>
      <RestoreCheck />
    </Prefetch>
  );
}
