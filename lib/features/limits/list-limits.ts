import type { LimitKind } from "@/lib/core/refunds/limit-schema";
import { readLimits } from "@/lib/core/refunds/limits";
import type { Reader } from "@/lib/db/database";
import { readCurrencies } from "@/lib/db/index-friendly";
import type { NamedLimit } from "@/lib/platform/audit/events/setup";
import { userActor } from "@/lib/platform/permissions/actor";
import { can, type Permission } from "@/lib/platform/permissions/permissions";

interface Holder {
  id: string;
  name: string;
}

export interface LimitList {
  limits: NamedLimit[];
  /** Whom a limit of each kind can name. */
  holders: Record<LimitKind, Holder[]>;
  /** Those of the payments. */
  currencies: string[];
}

/** By currency, with the limit for all before those of named holders. */
export async function listLimits(reader: Reader): Promise<LimitList> {
  const users = await reader.user.findMany({ orderBy: { name: "asc" } });
  const partners = await reader.partner.findMany({
    select: { id: true, name: true },
    orderBy: { name: "asc" },
  });
  const names = new Map<string | null, string>([...users, ...partners].map(({ id, name }) => [id, name]));
  const whoCan = (permission: Permission): Holder[] =>
    users
      .filter((user) => !user.deactivatedAt && can(userActor(user), permission))
      .map(({ id, name }) => ({ id, name }));
  const limits = (await readLimits(reader))
    .map((limit) => ({ ...limit, holderName: names.get(limit.holderId) ?? null }))
    .sort(
      (a, b) =>
        a.currency.localeCompare(b.currency) || (a.holderName ?? "").localeCompare(b.holderName ?? "", "tr"),
    );
  return {
    limits,
    holders: { person: whoCan("refund.request"), partner: partners, approver: whoCan("refund.decide") },
    currencies: await readCurrencies(reader),
  };
}
