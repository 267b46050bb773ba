"use server";

import { headers } from "next/headers";
import { encode } from "uqr";
import { z } from "zod";
import { requireSession } from "@/lib/entry/dashboard/current-session";
import { defineSignInAction } from "@/lib/entry/dashboard/define-action";
import { findOpenLink } from "@/lib/features/users/access-links";
import { beginTwoStep } from "@/lib/features/users/begin-two-step";
import { confirmPassword } from "@/lib/features/users/confirm-password";
import { enableTwoStep } from "@/lib/features/users/enable-two-step";
import { passTwoStep } from "@/lib/features/users/pass-two-step";
import { redeemLink } from "@/lib/features/users/redeem-link";
import { requestPasswordReset } from "@/lib/features/users/request-password-reset";
import { codeSchema } from "@/lib/features/users/with-second-step";
import { CLIENT_ADDRESS_HEADER } from "@/lib/platform/http/request-headers";

export const readLinkAction = defineSignInAction({
  input: z.object({ token: z.string() }),
  async run(desk, { input }) {
    const { purpose, user } = await findOpenLink(desk.db.read, { token: input.token, now: desk.clock.now() });
    return { purpose, user: user && { name: user.name, email: user.email } };
  },
});

export const redeemLinkAction = defineSignInAction({
  input: z.object({ token: z.string(), password: z.string(), email: z.string(), name: z.string() }),
  run: async (desk, { input }) => ({ email: (await redeemLink(desk, input)).email }),
});

export const requestPasswordResetAction = defineSignInAction({
  input: z.object({ email: z.string() }),
  run: async (desk, { input }) =>
    requestPasswordReset(desk, { ...input, address: (await headers()).get(CLIENT_ADDRESS_HEADER) ?? "" }),
});

export const passTwoStepAction = defineSignInAction({
  input: z.object({ code: codeSchema }),
  async run(desk, { input }) {
    const { id, actor } = await requireSession("code_needed");
    await passTwoStep(desk, { actor, sessionId: id, code: input.code });
  },
});

export const beginTwoStepAction = defineSignInAction({
  input: z.object({ currentPassword: z.string() }),
  async run(desk, { input }) {
    const { actor, stage } = await requireSession("set_up_needed", "signed_in");
    if (stage === "signed_in") await confirmPassword(desk, { actor, ...input });
    const { key, uri } = await beginTwoStep(desk, { actor });
    return { key, qrCode: encode(uri, { border: 4 }).data };
  },
});

export const enableTwoStepAction = defineSignInAction({
  input: z.object({ code: codeSchema }),
  async run(desk, { input }) {
    const { id, actor } = await requireSession("set_up_needed", "signed_in");
    return enableTwoStep(desk, { actor, sessionId: id, code: input.code });
  },
});
