import { z } from "zod";
import { AppError, invalidField, parseInput } from "@/lib/base/errors/app-error";
import { currencySchema, minorUnitsSchema } from "@/lib/base/money/schemas";
import { type Limit, LIMIT_KINDS } from "@/lib/core/refunds/limit-schema";
import { readLimits } from "@/lib/core/refunds/limits";
import type { Reader } from "@/lib/db/database";
import { recordAudit } from "@/lib/platform/audit/record-audit";
import type { Desk } from "@/lib/platform/context/desk";
import { INSTALLATION_ID } from "@/lib/platform/context/installation";
import { runWrite, type WriteContext } from "@/lib/platform/context/write-context";
import type { Actor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";

export const MAX_LIMITS = 200;

/** There is one limit at most for each value of these. */
export const limitKeySchema = z.strictObject({
  kind: z.enum(LIMIT_KINDS),
  holderId: z.uuid().nullable(),
  currency: currencySchema,
});

export const limitInputSchema = limitKeySchema
  .extend({ amount: minorUnitsSchema.in.nullable() })
  .refine(({ holderId, amount }) => holderId !== null || amount !== null, {
    path: ["amount"],
    error: "A limit for all needs an amount",
  });

type LimitKey = Omit<Limit, "amount">;

async function nameHolder(reader: Reader, { kind, holderId: id }: LimitKey): Promise<string | null> {
  if (id === null) return null;
  const holder = await (kind === "partner"
    ? reader.partner.findUnique({ where: { id } })
    : reader.user.findUnique({ where: { id } }));
  return holder?.name ?? null;
}

async function lockLimits(
  { tx }: WriteContext,
  { kind, holderId, currency }: LimitKey,
): Promise<{ found: Limit | undefined; others: Limit[] }> {
  await tx.lock({ name: "limits" });
  const limits = await readLimits(tx);
  const found = limits.find(
    (limit) => limit.kind === kind && limit.holderId === holderId && limit.currency === currency,
  );
  return { found, others: limits.filter((limit) => limit !== found) };
}

async function saveLimits({ tx }: WriteContext, limits: readonly Limit[]): Promise<void> {
  const data = { limits: limits.length > 0 ? JSON.stringify(limits) : null };
  await tx.installation.update({ where: { id: INSTALLATION_ID }, data });
}

/** Adds a limit, or changes the amount of the one that has this kind, holder and currency. */
export async function setLimit(
  desk: Desk,
  { actor, ...input }: { actor: Actor } & z.input<typeof limitInputSchema>,
): Promise<void> {
  requirePermission(actor, "rule.manage");
  const limit = parseInput(limitInputSchema, input);
  await runWrite(desk, actor, async (ctx) => {
    const { found, others } = await lockLimits(ctx, limit);
    if (found?.amount === limit.amount) return;
    if (others.length >= MAX_LIMITS)
      throw new AppError("invalid_request", "There are as many limits as there can be.", {
        limit: MAX_LIMITS,
      });
    const holderName = await nameHolder(ctx.tx, limit);
    if (limit.holderId !== null && holderName === null)
      throw invalidField("holderId", "There is no such person or partner");
    await saveLimits(ctx, [...others, limit]);
    const data = { limit: { ...limit, holderName }, before: found && { ...found, holderName } };
    recordAudit(ctx.tx, { type: "limit.set", data, actor, at: ctx.now });
  });
}

export async function removeLimit(
  desk: Desk,
  { actor, ...input }: { actor: Actor } & z.input<typeof limitKeySchema>,
): Promise<void> {
  requirePermission(actor, "rule.manage");
  const key = parseInput(limitKeySchema, input);
  await runWrite(desk, actor, async (ctx) => {
    const { found, others } = await lockLimits(ctx, key);
    if (!found) throw new AppError("not_found", "There is no such limit.");
    await saveLimits(ctx, others);
    const data = { limit: { ...found, holderName: await nameHolder(ctx.tx, found) } };
    recordAudit(ctx.tx, { type: "limit.removed", data, actor, at: ctx.now });
  });
}
