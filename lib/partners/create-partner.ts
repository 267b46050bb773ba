import { v7 as uuidv7 } from "uuid";
import { z } from "zod";
import { insertAccount } from "@/lib/accounts/insert-account";
import { recordAudit } from "@/lib/audit/record-audit";
import type { Actor } from "@/lib/auth/actor";
import { requirePermission } from "@/lib/auth/permissions";
import type { Reader } from "@/lib/db/database";
import type { Partner, ProviderAccount } from "@/lib/db/models";
import { type Change, makeChange } from "@/lib/desk/change";
import type { Desk } from "@/lib/desk/desk";
import { parseOrRefuse, Refusal } from "@/lib/refusal/refusal";
import { lineOfText } from "@/lib/text/schemas";
import { type IssuedCredential, issueCredential } from "./issue-credential";

export const newPartnerSchema = z.strictObject({
  name: lineOfText(80),
  sandbox: z.boolean(),
  /** Without one, the partner gets an account of its own: simulated if it is a sandbox partner, else manual. */
  accountId: z.uuid().nullish(),
});

export interface CreatedPartner extends IssuedCredential {
  partner: Partner;
}

/** An account that the partner may be given. The simulated bank pays nobody, so a live partner never gets it. */
export async function findGrantableAccount(
  reader: Reader,
  { sandbox, accountId }: { sandbox: boolean; accountId: string },
): Promise<ProviderAccount> {
  const account = await reader.providerAccount.findUnique({ where: { id: accountId } });
  if (!account || (account.connector === "sandbox" && !sandbox)) {
    const message =
      "No such provider account is open to this partner. Only sandbox partners can use the sandbox.";
    throw new Refusal("provider_account_not_found", message, { reference: account?.name ?? accountId });
  }
  return account;
}

function insertOwnAccount(change: Change, name: string, sandbox: boolean): Promise<ProviderAccount> {
  const connector = sandbox ? "sandbox" : "manual";
  // A bank transfer does not wait for a card day to end.
  return insertAccount(change, {
    name: `${name} (${connector})`,
    connector,
    settings: {},
    sameDayPartial: !sandbox,
  });
}

export async function createPartner(
  desk: Desk,
  { actor, ...input }: { actor: Actor } & z.input<typeof newPartnerSchema>,
): Promise<CreatedPartner> {
  requirePermission(actor, "partner.manage");
  const { name, sandbox, accountId } = parseOrRefuse(newPartnerSchema, input);
  return makeChange(desk, actor, async (change) => {
    const { tx, now } = change;
    await tx.lock({ name: "partner names" });
    if (await tx.partner.findUnique({ where: { name } })) {
      throw new Refusal("name_taken", `A partner is already named ${name}.`, { name });
    }
    const account = accountId
      ? await findGrantableAccount(tx, { sandbox, accountId })
      : await insertOwnAccount(change, name, sandbox);
    const partner = await tx.partner.create({
      data: { id: uuidv7(), name, sandbox, defaultAccountId: account.id, createdAt: now },
    });
    await tx.accountGrant.create({ data: { partnerId: partner.id, providerAccountId: account.id } });
    recordAudit(tx, {
      type: "partner.created",
      data: { partnerId: partner.id, name, sandbox },
      actor,
      at: now,
    });
    return { partner, ...(await issueCredential(change, partner)) };
  });
}
