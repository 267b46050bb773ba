"use server";

import { z } from "zod";
import { changePassword } from "@/lib/auth/change-password";
import { disableTwoStep } from "@/lib/auth/disable-two-step";
import { renewRecoveryCodes } from "@/lib/auth/renew-recovery-codes";
import { codeSchema } from "@/lib/auth/with-second-step";
import { requireSession } from "@/lib/dashboard/current-session";
import { defineAction } from "@/lib/dashboard/define-action";

export const changePasswordAction = defineAction({
  permission: "read",
  input: z.object({ currentPassword: z.string(), password: z.string() }),
  async run(desk, { actor, input }) {
    const session = await requireSession("signed_in");
    await changePassword(desk, { actor, sessionId: session.id, ...input });
  },
});

export const renewRecoveryCodesAction = defineAction({
  permission: "read",
  input: z.object({ code: codeSchema }),
  run: (desk, { actor, input }) => renewRecoveryCodes(desk, { actor, ...input }),
});

export const disableTwoStepAction = defineAction({
  permission: "read",
  input: z.object({ code: codeSchema }),
  run: (desk, { actor, input }) => disableTwoStep(desk, { actor, ...input }),
});
