"use server";

import { z } from "zod";
import { requireSession } from "@/lib/entry/dashboard/current-session";
import { defineAction } from "@/lib/entry/dashboard/define-action";
import { changePassword } from "@/lib/features/users/change-password";
import { disableTwoStep } from "@/lib/features/users/disable-two-step";
import { renewRecoveryCodes } from "@/lib/features/users/renew-recovery-codes";
import { codeSchema } from "@/lib/features/users/with-second-step";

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
