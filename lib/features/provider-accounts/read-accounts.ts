import { z } from "zod";
import { readStoredSettings, type Settings } from "@/lib/core/sending/account-settings";
import type { Reader } from "@/lib/db/database";
import type { ProviderAccount } from "@/lib/db/models";
import { type Page, pagingShape, toPage } from "@/lib/db/page";
import type { Desk } from "@/lib/platform/context/desk";
import type { Actor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { type AccountHealth, readHealth } from "./account-health";
import { type PlainFields, plainFieldsOf, revisionOf } from "./account-input";
import type { SettingsForms } from "./account-settings";
import { findAccount } from "./find-account";
import { isUsedBy } from "./mark-as-test";

export const accountFilterSchema = z.strictObject({ limit: pagingShape.limit, cursor: z.uuid().nullish() });

export interface AccountSummary
  extends PlainFields, Pick<ProviderAccount, "id" | "connector" | "test" | "pausedAt"> {
  health: AccountHealth;
  /** Approved refunds that have not been sent yet. */
  waiting: number;
}

export interface AccountDetails extends AccountSummary {
  revision: string;
  urls: Settings;
  /** Which secrets are stored. Their values never leave the server. */
  storedSecrets: string[];
  undecryptable: boolean;
  /** Set for a live account of a sandbox partner: what the viewer can do towards marking it as a test account. */
  mixed: "propose" | "wait" | "confirm" | "shared" | null;
  partners: { id: string; name: string }[];
}

const MAX_PARTNERS_SHOWN = 50;

async function summarize(reader: Reader, account: ProviderAccount, waiting: number): Promise<AccountSummary> {
  const { id, connector, test, pausedAt } = account;
  return {
    id,
    connector,
    test,
    pausedAt,
    ...plainFieldsOf(account),
    waiting,
    health: await readHealth(reader, id),
  };
}

async function readMixed(
  reader: Reader,
  { id, test, testProposedById }: ProviderAccount,
  actor: Actor,
): Promise<AccountDetails["mixed"]> {
  if (test || !(await isUsedBy(reader, id, { mixed: true }))) return null;
  if (await isUsedBy(reader, id, { sandbox: false })) return "shared";
  if (testProposedById === null) return "propose";
  return testProposedById === actor.id ? "wait" : "confirm";
}

/** In the order in which they were added. */
export async function listAccounts(
  { db: { read } }: Desk,
  { actor, cursor, limit }: { actor: Actor } & z.output<typeof accountFilterSchema>,
): Promise<Page<AccountSummary>> {
  requirePermission(actor, "account.manage");
  const where = cursor ? { id: { gt: cursor } } : {};
  const rows = await read.providerAccount.findMany({ where, orderBy: { id: "asc" }, take: limit + 1 });
  const { data, nextCursor } = toPage(rows, limit, ({ id }) => id);
  const waiting = await read.refund.groupBy({
    by: ["providerAccountId"],
    where: { status: "scheduled" },
    _count: true,
  });
  const waitingAt = new Map(waiting.map((group) => [group.providerAccountId, group._count]));
  return {
    nextCursor,
    data: await Promise.all(data.map((row) => summarize(read, row, waitingAt.get(row.id) ?? 0))),
  };
}

export async function readAccount(
  desk: Desk,
  { actor, forms, accountId }: { actor: Actor; forms: SettingsForms; accountId: string },
): Promise<AccountDetails> {
  requirePermission(actor, "account.manage");
  const { read } = desk.db;
  const account = await findAccount(read, accountId);
  const stored = readStoredSettings(desk, account);
  const present = forms[account.connector].fields.filter(({ name }) => stored?.[name]);
  const waiting = await read.refund.count({ where: { status: "scheduled", providerAccountId: accountId } });
  return {
    ...(await summarize(read, account, waiting)),
    revision: revisionOf(account),
    urls: Object.fromEntries(
      present.filter(({ kind }) => kind === "url").map(({ name }) => [name, stored?.[name]]),
    ),
    storedSecrets: present.filter(({ kind }) => kind === "secret").map(({ name }) => name),
    undecryptable: stored === null,
    mixed: await readMixed(read, account, actor),
    partners: await read.partner.findMany({
      where: { grants: { some: { providerAccountId: accountId } } },
      select: { id: true, name: true },
      orderBy: { name: "asc" },
      take: MAX_PARTNERS_SHOWN,
    }),
  };
}
