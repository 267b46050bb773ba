import { exceededApprovalLimit, limitsOf, type RunningTotal } from "@/lib/core/refunds/limits";
import { readPayoutChangers } from "@/lib/core/refunds/stored-payout";
import type { Reader } from "@/lib/db/database";
import type { Refund, User } from "@/lib/db/models";
import { readInstallation } from "@/lib/platform/context/installation";
import { can } from "@/lib/platform/permissions/permissions";
import { ROLES } from "@/lib/platform/permissions/roles";

/** A request, made or only planned. A planned one has no id. */
export type Approvable = Pick<Refund, "requestedById" | "freedById"> &
  Partial<RunningTotal> & {
    /** Of several planned requests: the largest in each currency. */
    totals?: readonly RunningTotal[];
    id?: string;
    payoutVersion?: number;
  };

const DECIDING_ROLES = ROLES.filter((role) => can({ type: "user", id: "", name: "", role }, "refund.decide"));

/**
 * Those whom no rule bars from approving a request, by name. The invited have yet to sign in for the first time, and
 * the limited could approve it but for their approval limit.
 */
export async function readApprovers(
  reader: Reader,
  { id, requestedById, freedById, payoutVersion = 0, currency, runningTotal, totals = [] }: Approvable,
): Promise<{ ready: User[]; invited: User[]; limited: User[] }> {
  const decided = id ? await reader.approval.findMany({ where: { refundId: id, payoutVersion } }) : [];
  const changers = id ? await readPayoutChangers(reader, { id, payoutVersion }) : [];
  const barred = [requestedById, freedById, ...changers, ...decided.map(({ userId }) => userId)];
  const deciders = await reader.user.findMany({
    where: { role: { in: DECIDING_ROLES }, deactivatedAt: null },
    orderBy: { name: "asc" },
  });
  const installation = await readInstallation(reader);
  const limits = limitsOf(installation);
  const asked = currency && runningTotal ? [{ currency, runningTotal }] : totals;
  const others = deciders.filter((user) => !barred.includes(user.id));
  const limited = others.filter((user) =>
    asked.some((total) => exceededApprovalLimit(limits, user.id, total) !== null),
  );
  const users = others.filter((user) => !limited.includes(user));
  const unseen = users.filter(({ passwordHash, lastSignInAt }) => !passwordHash && !lastSignInAt);
  // A demo's users need no password.
  const invited = installation.kind === "demo" ? [] : unseen;
  return { ready: users.filter((user) => !invited.includes(user)), invited, limited };
}

/** The people who can approve a request now. These are whole rows: pass on only what is needed. */
export async function approversOf(reader: Reader, refund: Approvable): Promise<User[]> {
  return (await readApprovers(reader, refund)).ready;
}

export interface ApproverList {
  /** How many approvals are still wanted. */
  wanted: number;
  names: string[];
  invited: string[];
  limited: string[];
}

/** Who can give the approvals that a request still wants, for a page. Null if it wants none. */
export async function listApprovers(
  reader: Reader,
  refund: Approvable,
  wanted: number,
): Promise<ApproverList | null> {
  if (wanted <= 0) return null;
  const { ready, invited, limited } = await readApprovers(reader, refund);
  const namesOf = (users: User[]): string[] => users.map(({ name }) => name);
  return { wanted, names: namesOf(ready), invited: namesOf(invited), limited: namesOf(limited) };
}
