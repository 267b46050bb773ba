import { z } from "zod";
import { parseInput } from "@/lib/base/errors/app-error";
import { newId } from "@/lib/base/text/new-id";
import type { Partner, ProviderAccount } from "@/lib/db/models";
import type { Locale } from "@/lib/features/i18n/locale";
import { findFreeName, insertAccount } from "@/lib/features/provider-accounts/insert-account";
import { recordAudit } from "@/lib/platform/audit/record-audit";
import type { Desk } from "@/lib/platform/context/desk";
import { type WriteContext, runWrite } from "@/lib/platform/context/write-context";
import type { Actor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { findGrantableAccount } from "./find-grantable-account";
import { type IssuedCredential, issueCredential } from "./issue-credential";
import { partnerNameSchema, requireFreeName } from "./partner-name";

export const newPartnerSchema = z.strictObject({
  name: partnerNameSchema,
  sandbox: z.boolean(),
  /** Without one, the partner gets an account of its own: simulated if it is a sandbox partner, else manual. */
  accountId: z.uuid().nullish(),
});

export interface CreatedPartner extends IssuedCredential {
  partner: Partner;
}

/** What follows a partner's name in the name of its own account. Files and programs may then use that name. */
const ACCOUNT_KINDS: Record<Locale, Record<"sandbox" | "manual", string>> = {
  en: { sandbox: "sandbox", manual: "manual" },
  tr: { sandbox: "test", manual: "elle ödeme" },
};

async function insertOwnAccount(
  ctx: WriteContext,
  partnerName: string,
  sandbox: boolean,
  locale: Locale,
): Promise<ProviderAccount> {
  const connector = sandbox ? "sandbox" : "manual";
  // A partner that was renamed leaves its old name on its account.
  const name = await findFreeName(
    ctx.tx,
    (copy) => `${partnerName} (${ACCOUNT_KINDS[locale][connector]}${copy})`,
  );
  // A bank transfer does not wait for a card day to end.
  return insertAccount(ctx, { name, connector, settings: {}, sameDayPartial: !sandbox });
}

/** A partner of its account's mode, with no credential. The caller has checked that the name is free. */
export async function insertPartner(
  { tx, actor, now }: WriteContext,
  name: string,
  account: ProviderAccount,
): Promise<Partner> {
  const sandbox = account.test;
  const checksErased = (await tx.partner.count({ where: { checksErased: true } })) > 0;
  const partner = await tx.partner.create({
    data: { id: newId(), name, sandbox, checksErased, defaultAccountId: account.id, createdAt: now },
  });
  await tx.accountGrant.create({ data: { partnerId: partner.id, providerAccountId: account.id } });
  recordAudit(tx, {
    type: "partner.created",
    data: { partnerId: partner.id, name, sandbox },
    actor,
    at: now,
  });
  return partner;
}

export async function createPartner(
  desk: Desk,
  { actor, locale = "en", ...input }: { actor: Actor; locale?: Locale } & z.input<typeof newPartnerSchema>,
): Promise<CreatedPartner> {
  requirePermission(actor, "partner.manage");
  const { name, sandbox, accountId } = parseInput(newPartnerSchema, input);
  return runWrite(desk, actor, async (ctx) => {
    const { tx } = ctx;
    await requireFreeName(tx, name);
    const account = accountId
      ? await findGrantableAccount(tx, { sandbox, accountId })
      : await insertOwnAccount(ctx, name, sandbox, locale);
    const partner = await insertPartner(ctx, name, account);
    return { partner, ...(await issueCredential(ctx, partner)) };
  });
}
