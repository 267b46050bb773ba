import { AppError } from "@/lib/base/errors/app-error";
import { newId } from "@/lib/base/text/new-id";
import type { Settings } from "@/lib/core/sending/account-settings";
import type { Tx } from "@/lib/db/database";
import type { ProviderAccount } from "@/lib/db/models";
import { recordAudit } from "@/lib/platform/audit/record-audit";
import { seal } from "@/lib/platform/context/secrets";
import type { WriteContext } from "@/lib/platform/context/write-context";
import type { PlainFields } from "./account-input";
import { requireKnownTestAddress, requireSettingsOfMode } from "./account-mode";

export type NewAccount = Pick<ProviderAccount, "name" | "connector"> &
  Partial<PlainFields> & { settings: Settings; test?: boolean };

export async function requireFreeName(tx: Tx, name: string): Promise<void> {
  await tx.lock({ name: "account names" });
  if (await tx.providerAccount.findUnique({ where: { name } })) {
    throw new AppError("name_taken", `A provider account is already named ${name}.`, { name });
  }
}

/** `nameOf` is given "" first, and then " 2", " 3" and so on. */
export async function findFreeName(tx: Tx, nameOf: (copy: string) => string): Promise<string> {
  await tx.lock({ name: "account names" });
  let name = nameOf("");
  for (let copy = 2; await tx.providerAccount.findUnique({ where: { name } }); copy += 1) {
    name = nameOf(` ${copy}`);
  }
  return name;
}

export async function insertAccount(
  { desk, tx, actor, now }: WriteContext,
  { settings, ...fields }: NewAccount,
): Promise<ProviderAccount> {
  const { name, connector } = fields;
  const test = connector === "sandbox" || (fields.test ?? false);
  requireSettingsOfMode(test, settings);
  if (test) requireKnownTestAddress(actor, settings);
  await requireFreeName(tx, name);
  const account = await tx.providerAccount.create({
    data: {
      ...fields,
      test,
      id: newId(),
      sealedSettings: seal(desk.secrets, JSON.stringify(settings)),
      createdAt: now,
    },
  });
  recordAudit(tx, {
    type: "account.created",
    data: { accountId: account.id, name, connector, test, address: settings.baseUrl ?? null },
    actor,
    at: now,
  });
  return account;
}
