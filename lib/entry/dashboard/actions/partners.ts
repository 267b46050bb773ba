"use server";

import { getLocale } from "next-intl/server";
import { z } from "zod";
import { defineAction } from "@/lib/entry/dashboard/define-action";
import { addCredential } from "@/lib/features/partners/add-credential";
import { createPartner, newPartnerSchema } from "@/lib/features/partners/create-partner";
import { renamePartner, renamingSchema } from "@/lib/features/partners/rename-partner";
import { revokeCredential } from "@/lib/features/partners/revoke-credential";
import { rotateCredential, rotationSchema } from "@/lib/features/partners/rotate-credential";
import { partnerAccountsSchema, setPartnerAccounts } from "@/lib/features/partners/set-partner-accounts";

export const createPartnerAction = defineAction({
  permission: "partner.manage",
  input: newPartnerSchema,
  run: async (desk, { actor, input }) => createPartner(desk, { actor, locale: await getLocale(), ...input }),
});

export const renamePartnerAction = defineAction({
  permission: "partner.manage",
  input: renamingSchema,
  run: (desk, { actor, input }) => renamePartner(desk, { actor, ...input }),
});

export const setPartnerAccountsAction = defineAction({
  permission: "partner.manage",
  input: partnerAccountsSchema,
  run: (desk, { actor, input }) => setPartnerAccounts(desk, { actor, ...input }),
});

export const addCredentialAction = defineAction({
  permission: "partner.manage",
  input: z.object({ partnerId: z.uuid() }),
  run: (desk, { actor, input }) => addCredential(desk, { actor, ...input }),
});

export const rotateCredentialAction = defineAction({
  permission: "partner.manage",
  input: rotationSchema,
  run: (desk, { actor, input }) => rotateCredential(desk, { actor, ...input }),
});

export const revokeCredentialAction = defineAction({
  permission: "partner.manage",
  input: z.object({ credentialId: z.uuid() }),
  run: (desk, { actor, input }) => revokeCredential(desk, { actor, ...input }),
});
