import * as z from "zod/mini";
import { readStored } from "@/lib/base/text/stored-json";
import type { Reader } from "@/lib/db/database";
import type { Installation, Refund } from "@/lib/db/models";
import { readInstallation } from "@/lib/platform/context/installation";
import { type Limit, limitSchema } from "./limit-schema";

const limitsSchema = z.array(limitSchema);

/** They are kept in the row that every request reads anyway, so they cost nothing until one is set. */
export function limitsOf({ limits }: Pick<Installation, "limits">): Limit[] {
  return limits === null ? [] : readStored("Installation.limits", limitsSchema, limits);
}

export async function readLimits(reader: Reader): Promise<Limit[]> {
  return limitsOf(await readInstallation(reader));
}

/** The holder's own limit, or else the one for all. Null if they are not limited. */
export function findLimit(
  limits: readonly Limit[],
  { kind, holderId, currency }: Omit<Limit, "amount">,
): bigint | null {
  const alike = limits.filter((limit) => limit.kind === kind && limit.currency === currency);
  const found =
    alike.find((limit) => limit.holderId === holderId) ?? alike.find((limit) => limit.holderId === null);
  return found && found.amount !== null ? BigInt(found.amount) : null;
}

export type RunningTotal = Pick<Refund, "currency" | "runningTotal">;

/** The user's approval limit, if this request is above it. */
export function exceededApprovalLimit(
  limits: readonly Limit[],
  userId: string,
  { currency, runningTotal }: RunningTotal,
): bigint | null {
  const limit = findLimit(limits, { kind: "approver", holderId: userId, currency });
  return limit !== null && runningTotal > limit ? limit : null;
}

/** For each currency in which the user has an approval limit, the largest running total that they may approve. */
export function approvalLimitsOf(limits: readonly Limit[], userId: string): RunningTotal[] {
  return [...new Set(limits.map(({ currency }) => currency))].flatMap((currency) => {
    const runningTotal = findLimit(limits, { kind: "approver", holderId: userId, currency });
    return runningTotal === null ? [] : { currency, runningTotal };
  });
}
