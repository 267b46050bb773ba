import { z } from "zod";
import { ConnectorName } from "@/lib/db/models";
import {
  accountFilterSchema,
  listAccounts,
  readAccount,
} from "@/lib/features/provider-accounts/read-accounts";
import { readSync } from "@/lib/features/sync/read-sync";
import { CONNECTORS } from "@/lib/providers/registry";
import { callbackUrlOf } from "@/lib/providers/shared/callback-url";
import { defineQuery } from "./define-query";

function describe(name: ConnectorName) {
  const { fields, defaultCallsPerMinute, callbacks, sales } = CONNECTORS[name];
  return {
    name,
    fields,
    defaultCallsPerMinute,
    callbacks: callbacks?.url ?? null,
    listsSales: sales?.listDay !== undefined,
  };
}

export const accounts = {
  list: defineQuery({
    permission: "account.manage",
    input: accountFilterSchema,
    isShared: true,
    run: (desk, { actor, input }) => listAccounts(desk, { actor, ...input }),
  }),
  one: defineQuery({
    permission: "account.manage",
    input: z.strictObject({ accountId: z.uuid() }),
    isShared: true,
    async run(desk, { actor, input }) {
      const account = await readAccount(desk, { actor, forms: CONNECTORS, ...input });
      const callbackUrl = callbackUrlOf(desk, CONNECTORS[account.connector], account.id);
      return { ...account, callbackUrl, form: describe(account.connector) };
    },
  }),
  sync: defineQuery({
    permission: "account.manage",
    input: z.strictObject({ accountId: z.uuid() }),
    isShared: true,
    run: (desk, { actor, input }) => readSync(desk, { actor, connectors: CONNECTORS, ...input }),
  }),
  connectors: defineQuery({
    permission: "account.manage",
    input: z.strictObject({}),
    run: () => Promise.resolve(Object.values(ConnectorName).map(describe)),
  }),
};
