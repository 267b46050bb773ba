import { z } from "zod";
import { invalidField, parseInput } from "@/lib/base/errors/app-error";
import { readShop } from "@/lib/features/first-run/read-shop";
import { type Locale, LOCALES } from "@/lib/features/i18n/locale";
import { canMail } from "@/lib/features/mail/queue-mail";
import { recordAudit } from "@/lib/platform/audit/record-audit";
import type { Desk } from "@/lib/platform/context/desk";
import { findPartner, lockPartner } from "@/lib/platform/context/find-partner";
import { runWrite } from "@/lib/platform/context/write-context";
import type { Actor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { forgetMailingPartners } from "./follow-refund";
import { readLogo } from "./logo";

export interface CustomerSettings {
  partnerId: string;
  isTest: boolean;
  logo: string | null;
  /** Null while customers get no e-mail. */
  language: Locale | null;
  canMail: boolean;
}

/** Without a `partnerId`, those of the installation's single shop, or null if there are several. */
export async function readCustomerSettings(
  desk: Desk,
  { actor, partnerId }: { actor: Actor; partnerId?: string },
): Promise<CustomerSettings | null> {
  requirePermission(actor, "partner.manage");
  const { read } = desk.db;
  const choices = partnerId ? [await findPartner(read, actor, partnerId)] : await readShop(read);
  const partner = choices?.find(({ sandbox }) => !sandbox) ?? choices?.[0];
  if (!partner) return null;
  return {
    partnerId: partner.id,
    isTest: partner.sandbox,
    logo: await readLogo(read, partner.id),
    language: partner.customerMailLanguage,
    canMail: canMail(desk),
  };
}

/** A null `language` switches the e-mails off. */
export const customerMailSchema = z.strictObject({
  partnerId: z.uuid(),
  language: z.enum(LOCALES).nullable(),
});

export async function setCustomerMail(
  desk: Desk,
  { actor, ...input }: { actor: Actor } & z.input<typeof customerMailSchema>,
): Promise<void> {
  requirePermission(actor, "partner.manage");
  const { partnerId, language } = parseInput(customerMailSchema, input);
  await runWrite(desk, actor, async (ctx) => {
    const { tx, now } = ctx;
    const { name, sandbox, customerMailLanguage } = await lockPartner(ctx, partnerId);
    if (language === customerMailLanguage) return;
    if (sandbox && language) throw invalidField("language", "Test data never mails a customer.");
    await tx.partner.update({ where: { id: partnerId }, data: { customerMailLanguage: language } });
    const data = { partnerId, name, language };
    recordAudit(tx, { type: "partner.customer_mail_changed", data, actor, at: now });
    tx.afterCommit(() => forgetMailingPartners(desk));
  });
}
