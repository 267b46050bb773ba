import { z } from "zod";
import { AppError, parseInput } from "@/lib/base/errors/app-error";
import type { ProviderAccount } from "@/lib/db/models";
import { lockAccount } from "@/lib/features/provider-accounts/find-account";
import { recordAudit } from "@/lib/platform/audit/record-audit";
import type { Desk } from "@/lib/platform/context/desk";
import { runWrite, wakeAfterCommit, type WriteContext } from "@/lib/platform/context/write-context";
import type { Actor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { chooseSyncPartner, readSyncPartners } from "./choose-partner";
import { firstOfLastDays } from "./dates";
import { DEFAULT_SYNC_DAYS, MAX_SYNC_DAYS, SYNC_JOB } from "./limits";

export const syncDaysSchema = z.int().min(1).max(MAX_SYNC_DAYS);

export const setSyncSchema = z.strictObject({
  accountId: z.uuid(),
  on: z.boolean(),
  /** Today is one of them. */
  days: syncDaysSchema.optional(),
  /** Needed only when several partners use the account. */
  partnerId: z.uuid().optional(),
});

type SyncInput = z.output<typeof setSyncSchema>;

/** A pass of the worker that is under way ends at its next write. */
async function endWorkersPass({ tx }: WriteContext, providerAccountId: string): Promise<void> {
  await tx.syncState.updateMany({
    where: { providerAccountId, heldByCommand: false },
    data: { holder: null, leasedUntil: null },
  });
}

async function switchOff(ctx: WriteContext, { id, name }: ProviderAccount): Promise<void> {
  const { tx, actor, now } = ctx;
  const { count } = await tx.accountSync.deleteMany({ where: { providerAccountId: id } });
  if (count === 0) return;
  await endWorkersPass(ctx, id);
  recordAudit(tx, { type: "account.sync_off", data: { accountId: id, name }, actor, at: now });
}

async function switchOn(ctx: WriteContext, account: ProviderAccount, input: SyncInput): Promise<void> {
  const { tx, actor, now } = ctx;
  if (account.connector === "manual")
    throw new AppError("invalid_request", "This account has no provider whose sales can be read.");
  const where = { providerAccountId: account.id };
  const before = await tx.accountSync.findUnique({ where });
  const partner = await chooseSyncPartner(tx, account, input.partnerId);
  const days = input.days ?? before?.days ?? DEFAULT_SYNC_DAYS;
  if (before?.days === days && before.partnerId === partner.id) return;

  const asked = firstOfLastDays(days, now, account.timeZone);
  // Only asking for fewer days gives up earlier ones, which may have been missed.
  const fromDate = before && days >= before.days && before.fromDate < asked ? before.fromDate : asked;
  const fields = { partnerId: partner.id, days, fromDate, dueAt: now };
  await tx.accountSync.upsert({ where, create: { ...where, ...fields, startedAt: now }, update: fields });
  if (!before) await tx.syncState.updateMany({ where, data: { failures: 0, failingSince: null } });
  await tx.syncState.updateMany({ where, data: { returnsDueAt: null } });
  await endWorkersPass(ctx, account.id);
  const hadChoice = (await readSyncPartners(tx, account)).length > 1;
  const named = { partnerId: partner.id, partner: hadChoice ? partner.name : null };
  const data = { accountId: account.id, name: account.name, days, ...named };
  recordAudit(tx, { type: "account.sync_on", data, actor, at: now });
  wakeAfterCommit(ctx, SYNC_JOB);
}

export async function setSyncIn(ctx: WriteContext, options: z.input<typeof setSyncSchema>): Promise<void> {
  requirePermission(ctx.actor, "account.manage");
  const input = parseInput(setSyncSchema, options);
  const account = await lockAccount(ctx.tx, input.accountId);
  await (input.on ? switchOn(ctx, account, input) : switchOff(ctx, account));
}

/** Switches an account's sync on or off, or changes its days or partner. What was recorded stays either way. */
export function setSync(
  desk: Desk,
  { actor, ...input }: { actor: Actor } & z.input<typeof setSyncSchema>,
): Promise<void> {
  return runWrite(desk, actor, (ctx) => setSyncIn(ctx, input));
}
