"use server";

import { z } from "zod";
import { defineAction } from "@/lib/entry/dashboard/define-action";
import { grantToShop } from "@/lib/features/first-run/grant-to-shop";
import { createAccount, newAccountSchema } from "@/lib/features/provider-accounts/create-account";
import { markAsTest } from "@/lib/features/provider-accounts/mark-as-test";
import { pauseAccount, resumeAccount } from "@/lib/features/provider-accounts/pause-account";
import { connectionTestSchema, settingsToTest } from "@/lib/features/provider-accounts/settings-to-test";
import { accountUpdateSchema, updateAccount } from "@/lib/features/provider-accounts/update-account";
import { setSync, setSyncSchema } from "@/lib/features/sync/set-sync";
import { syncNow } from "@/lib/features/sync/sync-now";
import { CONNECTORS } from "@/lib/providers/registry";
import { testConnection } from "@/lib/providers/shared/test-connection";

export const createAccountAction = defineAction({
  permission: "account.manage",
  input: newAccountSchema,
  run: (desk, { actor, input }) =>
    createAccount(desk, { actor, forms: CONNECTORS, grant: grantToShop, ...input }),
});

export const updateAccountAction = defineAction({
  permission: "account.manage",
  input: accountUpdateSchema,
  run: (desk, { actor, input }) => updateAccount(desk, { actor, forms: CONNECTORS, ...input }),
});

export const markAsTestAction = defineAction({
  permission: "account.manage",
  input: z.strictObject({ accountId: z.uuid() }),
  run: (desk, { actor, input }) => markAsTest(desk, { actor, ...input }),
});

export const testConnectionAction = defineAction({
  permission: "account.manage",
  input: connectionTestSchema,
  async run(desk, { actor, input }) {
    const settings = await settingsToTest(desk, { actor, forms: CONNECTORS, ...input });
    return testConnection(desk, CONNECTORS[input.connector], settings);
  },
});

export const setAccountPausedAction = defineAction({
  permission: "account.manage",
  input: z.strictObject({ accountId: z.uuid(), paused: z.boolean() }),
  run: (desk, { actor, input: { accountId, paused } }) =>
    (paused ? pauseAccount : resumeAccount)(desk, { actor, accountId }),
});

export const setSyncAction = defineAction({
  permission: "account.manage",
  input: setSyncSchema,
  run: (desk, { actor, input }) => setSync(desk, { actor, ...input }),
});

export const syncNowAction = defineAction({
  permission: "account.manage",
  input: z.strictObject({ accountId: z.uuid() }),
  run: (desk, { actor, input }) => syncNow(desk, { actor, ...input }),
});
