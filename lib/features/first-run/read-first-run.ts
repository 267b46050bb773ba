import type { Reader } from "@/lib/db/database";
import type { ProviderAccount } from "@/lib/db/models";
import type { Desk } from "@/lib/platform/context/desk";
import { readInstallation } from "@/lib/platform/context/installation";
import type { UserActor } from "@/lib/platform/permissions/actor";
import { can, requirePermission } from "@/lib/platform/permissions/permissions";
import { ROLES } from "@/lib/platform/permissions/roles";
import { isUnused } from "./undo-connection";

const MAX_INVITED_SHOWN = 5;

export interface FirstRun {
  businessName: string | null;
  /** The live one, once there is one. */
  account: (Pick<ProviderAccount, "id" | "name" | "connector" | "test"> & { canUndo: boolean }) | null;
  isSyncOn: boolean;
  hasPayments: boolean;
  /** There are payments, or the provider has been found to have none. */
  isSalesDone: boolean;
  /** Someone else who may approve has signed in. */
  hasApprover: boolean;
  /** The names of those who could approve once they have signed in. */
  invited: string[];
  canGoLive: boolean;
  /** Only going live is left. */
  isDone: boolean;
}

async function readApprovers(
  reader: Reader,
  actor: UserActor,
): Promise<Pick<FirstRun, "hasApprover" | "invited">> {
  const role = { in: ROLES.filter((role) => can({ ...actor, role }, "refund.decide")) };
  const where = { role, id: { not: actor.id }, deactivatedAt: null };
  const approver = await reader.user.findFirst({ where: { ...where, lastSignInAt: { not: null } } });
  const invited = await reader.user.findMany({
    where: { ...where, lastSignInAt: null },
    orderBy: { id: "asc" },
    take: MAX_INVITED_SHOWN,
  });
  return { hasApprover: approver !== null, invited: invited.map(({ name }) => name) };
}

async function readSales(
  reader: Reader,
  partnerId: string,
  providerAccountId: string,
): Promise<Pick<FirstRun, "isSyncOn" | "hasPayments" | "isSalesDone">> {
  const where = { providerAccountId };
  const sync = await reader.accountSync.findUnique({ where });
  const payment = await reader.payment.findFirst({
    where: { partnerId, retiredAt: null },
    select: { id: true },
  });
  const hasPayments = payment !== null;
  const isSalesDone = hasPayments || (sync !== null && (await reader.syncDay.count({ where })) >= sync.days);
  return { isSyncOn: sync !== null, hasPayments, isSalesDone };
}

/** How far the installation is from its first approved refund. Null when there is nothing to guide. */
export async function readFirstRun(
  { db: { read }, kind }: Desk,
  { actor }: { actor: UserActor },
): Promise<FirstRun | null> {
  requirePermission(actor, "settings.manage");
  const { businessName, skipsFirstRun } = await readInstallation(read);
  if (kind === "demo" || skipsFirstRun) return null;
  const team = await readApprovers(read, actor);
  const partner = await read.partner.findFirst({
    orderBy: [{ sandbox: "asc" }, { id: "asc" }],
    include: { defaultAccount: true },
  });
  if (!partner) {
    const sales = { isSyncOn: false, hasPayments: false, isSalesDone: false };
    return { businessName, account: null, ...sales, ...team, canGoLive: false, isDone: false };
  }

  // Whoever made a partner without the path needs from it only a colleague.
  const isGuided = businessName !== null;
  const { id, name, connector, test } = partner.defaultAccount;
  const sales = await readSales(read, partner.id, id);
  const isDone = team.hasApprover && (sales.isSalesDone || !isGuided);
  const canGoLive = isGuided && partner.sandbox;
  if (isDone && !canGoLive) return null;
  const account = { id, name, connector, test, canUndo: isGuided && (await isUnused(read, partner)) };
  return { businessName: businessName ?? partner.name, account, ...sales, ...team, canGoLive, isDone };
}
