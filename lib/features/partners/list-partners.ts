import type { Partner } from "@/lib/db/models";
import { type Page, toPage } from "@/lib/db/page";
import type { Desk } from "@/lib/platform/context/desk";
import type { Actor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { credentialsValidAt } from "./credential-state";

const PAGE_SIZE = 50;

export interface PartnerRow extends Pick<Partner, "id" | "name" | "sandbox" | "mixed" | "createdAt"> {
  defaultAccount: string;
  credentials: number;
  endpoints: number;
}

/** By name. The cursor is the last name of the page before. */
export async function listPartners(
  { db, clock }: Desk,
  { actor, cursor }: { actor: Actor; cursor?: string | null },
): Promise<Page<PartnerRow>> {
  requirePermission(actor, "partner.manage");
  const partners = await db.read.partner.findMany({
    where: cursor ? { name: { gt: cursor } } : {},
    include: {
      defaultAccount: { select: { name: true } },
      _count: {
        select: {
          credentials: { where: credentialsValidAt(clock.now()) },
          endpoints: { where: { disabledAt: null } },
        },
      },
    },
    orderBy: { name: "asc" },
    take: PAGE_SIZE + 1,
  });
  const rows = partners.map(({ id, name, sandbox, mixed, createdAt, defaultAccount, _count }) => ({
    id,
    name,
    sandbox,
    mixed,
    createdAt,
    ..._count,
    defaultAccount: defaultAccount.name,
  }));
  return toPage(rows, PAGE_SIZE, (row) => row.name);
}
