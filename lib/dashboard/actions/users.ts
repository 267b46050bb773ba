"use server";

import { z } from "zod";
import { changeRole } from "@/lib/auth/change-role";
import { newUserSchema } from "@/lib/auth/create-user";
import { resetTwoStep } from "@/lib/auth/disable-two-step";
import { inviteUser } from "@/lib/auth/invite-user";
import { issuePasswordLink } from "@/lib/auth/issue-password-link";
import { requireTwoStep } from "@/lib/auth/require-two-step";
import { ROLES } from "@/lib/auth/roles";
import { setUserActive } from "@/lib/auth/set-user-active";
import { defineAction } from "@/lib/dashboard/define-action";

const oneUser = z.object({ userId: z.string() });

export const inviteUserAction = defineAction({
  permission: "user.manage",
  input: newUserSchema,
  run: async (desk, { actor, input }) => (await inviteUser(desk, { actor, ...input })).link,
});

export const issuePasswordLinkAction = defineAction({
  permission: "user.manage",
  input: oneUser,
  run: (desk, { actor, input }) => issuePasswordLink(desk, { actor, ...input }),
});

export const changeRoleAction = defineAction({
  permission: "user.manage",
  input: oneUser.extend({ role: z.enum(ROLES) }),
  run: (desk, { actor, input }) => changeRole(desk, { actor, ...input }),
});

export const setUserActiveAction = defineAction({
  permission: "user.manage",
  input: oneUser.extend({ active: z.boolean() }),
  run: (desk, { actor, input }) => setUserActive(desk, { actor, ...input }),
});

export const resetTwoStepAction = defineAction({
  permission: "user.manage",
  input: oneUser,
  run: (desk, { actor, input }) => resetTwoStep(desk, { actor, ...input }),
});

export const requireTwoStepAction = defineAction({
  permission: "user.manage",
  input: z.object({ required: z.boolean() }),
  run: (desk, { actor, input }) => requireTwoStep(desk, { actor, ...input }),
});
