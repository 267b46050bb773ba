import { createLoader, type SearchParams } from "nuqs/server";
import type { ReactNode } from "react";
import { auditFilters } from "@/components/audit/audit-filters";
import { AuditLog } from "@/components/audit/audit-log";
import { Prefetch } from "@/components/dashboard/prefetch";
import { pageTitle } from "@/lib/entry/dashboard/page-title";
import { requirePage } from "@/lib/entry/dashboard/require-page";

export const generateMetadata = pageTitle("common.nav.audit");

export default async function AuditPage({
  searchParams,
}: {
  searchParams: Promise<SearchParams>;
}): Promise<ReactNode> {
  await requirePage("audit.read");
  const filters = await createLoader(auditFilters)(searchParams);
  return (
    <Prefetch
      queries={[
        ["audit.list", filters],
        ["audit.actors", {}],
      ]}
    >
      <AuditLog />
    </Prefetch>
  );
}
