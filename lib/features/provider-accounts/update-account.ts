import { z } from "zod";
import { parseInput, AppError } from "@/lib/base/errors/app-error";
import { REFUND_JOB } from "@/lib/core/payments/release-waiting-refunds";
import { readStoredSettings } from "@/lib/core/sending/account-settings";
import type { Prisma } from "@/lib/db/models";
import { recordAudit } from "@/lib/platform/audit/record-audit";
import type { Desk } from "@/lib/platform/context/desk";
import { seal } from "@/lib/platform/context/secrets";
import { type WriteContext, runWrite, wakeAfterCommit } from "@/lib/platform/context/write-context";
import type { Actor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { accountInputSchema, PLAIN_FIELDS, revisionOf } from "./account-input";
import { requireKnownTestAddress, requireSettingsOfMode } from "./account-mode";
import { mergeSettings, type SettingsForms } from "./account-settings";
import { lockAccount } from "./find-account";
import { requireFreeName } from "./insert-account";

export const accountUpdateSchema = accountInputSchema.extend({
  accountId: z.uuid(),
  revision: z.string().max(64),
});

const CALENDAR_FIELDS: readonly string[] = ["timeZone", "dayEndTime", "sameDayPartial"];

type Value = string | number | boolean | null | undefined;

function difference(
  field: string,
  from: Value,
  to: Value,
): { field: string; from: string | null; to: string | null }[] {
  return from === to ? [] : [{ field, from: from?.toString() ?? null, to: to?.toString() ?? null }];
}

/** The worker plans each refund anew when it takes it up, so making it due is enough. A disputed one has no time. */
async function replan(ctx: WriteContext, where: Prisma.RefundWhereInput): Promise<void> {
  await ctx.tx.refund.updateMany({
    where: { ...where, status: "scheduled", nextActionAt: { gt: ctx.now } },
    data: { nextActionAt: ctx.now },
  });
  wakeAfterCommit(ctx, REFUND_JOB);
}

/** Saves an account's form. A new calendar applies to refunds that wait for day-end, and new keys to those that failed to go out. */
export async function updateAccount(
  desk: Desk,
  { actor, forms, ...input }: { actor: Actor; forms: SettingsForms } & z.input<typeof accountUpdateSchema>,
): Promise<void> {
  requirePermission(actor, "account.manage");
  const { accountId, revision, settings: typed, ...plain } = parseInput(accountUpdateSchema, input);
  await runWrite(desk, actor, async (ctx) => {
    const { tx, now } = ctx;
    const account = await lockAccount(tx, accountId);
    if (revisionOf(account) !== revision)
      throw new AppError("changed_meanwhile", "Someone else changed this account.");
    if (plain.name !== account.name) await requireFreeName(tx, plain.name);
    const form = forms[account.connector];
    const stored = readStoredSettings(desk, account);
    const settings = mergeSettings(form, stored ?? {}, typed);

    const changed = form.fields.filter(({ name }) => settings[name] !== stored?.[name]);
    const changedSecrets = changed.filter(({ kind }) => kind === "secret").map(({ name }) => name);
    const changes = [
      ...PLAIN_FIELDS.flatMap((field) => difference(field, account[field], plain[field])),
      ...changed.flatMap(({ name, kind }) =>
        kind === "url" ? difference(name, stored?.[name], settings[name]) : [],
      ),
    ];
    const resealed = changed.length > 0 || !stored;
    if (changes.length === 0 && !resealed) return;

    const hasMoved = settings.baseUrl !== stored?.baseUrl;
    // An account from before modes may stay at its provider's sandbox until it is marked.
    if (account.test || (stored && hasMoved)) requireSettingsOfMode(account.test, settings);
    if (account.test && hasMoved) requireKnownTestAddress(actor, settings);
    const testProposedById = resealed ? null : undefined;
    const sealedSettings = resealed ? seal(desk.secrets, JSON.stringify(settings)) : undefined;
    const settingsVersion = account.settingsVersion + Number(resealed);
    await tx.providerAccount.update({
      where: { id: accountId },
      data: { ...plain, sealedSettings, settingsVersion, testProposedById },
    });
    recordAudit(tx, {
      type: "account.updated",
      data: { accountId, name: plain.name, changes, changedSecrets },
      actor,
      at: now,
    });
    if (resealed) await replan(ctx, { providerAccountId: accountId, waitingFor: "retry" });
    if (changes.some(({ field }) => CALENDAR_FIELDS.includes(field)))
      await replan(ctx, { providerAccountId: accountId, waitingFor: "day_end" });
  });
}
