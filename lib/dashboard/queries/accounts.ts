import { z } from "zod";
import { formOf } from "@/lib/accounts/account-settings";
import { accountFilterSchema, listAccounts, readAccount } from "@/lib/accounts/read-accounts";
import { defineQuery } from "@/lib/dashboard/define-query";
import { ConnectorName } from "@/lib/db/models";
import { callbackUrlOf } from "@/lib/providers/callback-url";
import type { Connector } from "@/lib/providers/connector";
import { CONNECTORS } from "@/lib/providers/registry";

function describe(name: ConnectorName, { fields, defaultCallsPerMinute, callbacks }: Connector) {
  return { name, fields, defaultCallsPerMinute, callbacks: callbacks?.url ?? null };
}

export const accounts = {
  list: defineQuery({
    permission: "account.manage",
    input: accountFilterSchema,
    run: (desk, { actor, input }) => listAccounts(desk, { actor, ...input }),
  }),
  one: defineQuery({
    permission: "account.manage",
    input: z.strictObject({ accountId: z.uuid() }),
    async run(desk, { actor, input }) {
      const account = await readAccount(desk, { actor, forms: CONNECTORS, ...input });
      const connector = formOf(CONNECTORS, account.connector);
      const callbackUrl = callbackUrlOf(desk, connector, account.id);
      return { ...account, callbackUrl, form: describe(account.connector, connector) };
    },
  }),
  connectors: defineQuery({
    permission: "account.manage",
    input: z.strictObject({}),
    run: () =>
      Promise.resolve(
        Object.values(ConnectorName).flatMap((name) =>
          CONNECTORS[name] ? [describe(name, CONNECTORS[name])] : [],
        ),
      ),
  }),
};
