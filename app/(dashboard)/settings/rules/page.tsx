import type { ReactNode } from "react";
import { Prefetch } from "@/components/dashboard/prefetch";
import { RulesEditor } from "@/components/rules/rules-editor";
import { pageTitle } from "@/lib/entry/dashboard/page-title";
import { requirePage } from "@/lib/entry/dashboard/require-page";

export const generateMetadata = pageTitle("common.nav.rules");

export default async function RulesPage(): Promise<ReactNode> {
  await requirePage("rule.manage");
  return (
    <Prefetch queries={[["rules.list", {}]]}>
      <RulesEditor />
    </Prefetch>
  );
}
