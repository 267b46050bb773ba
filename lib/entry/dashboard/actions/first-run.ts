"use server";

import { defineAction } from "@/lib/entry/dashboard/define-action";
import { connectProvider, providerChoiceSchema } from "@/lib/features/first-run/connect-provider";
import { businessNameSchema, nameBusiness } from "@/lib/features/first-run/name-business";
import { undoConnection, undoConnectionSchema } from "@/lib/features/first-run/undo-connection";
import { CONNECTORS } from "@/lib/providers/registry";
import { testConnection } from "@/lib/providers/shared/test-connection";

export const nameBusinessAction = defineAction({
  permission: "settings.manage",
  input: businessNameSchema,
  run: (desk, { actor, input }) => nameBusiness(desk, { actor, ...input }),
});

export const connectProviderAction = defineAction({
  permission: "account.manage",
  input: providerChoiceSchema,
  run: (desk, { actor, input }) =>
    connectProvider(desk, { actor, connectors: CONNECTORS, testConnection, ...input }),
});

export const undoConnectionAction = defineAction({
  permission: "account.manage",
  input: undoConnectionSchema,
  run: (desk, { actor, input }) => undoConnection(desk, { actor, ...input }),
});
