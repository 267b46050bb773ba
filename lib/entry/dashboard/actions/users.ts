"use server";

import { z } from "zod";
import { defineAction } from "@/lib/entry/dashboard/define-action";
import { changeRole } from "@/lib/features/users/change-role";
import { newUserSchema } from "@/lib/features/users/create-user";
import { resetTwoStep } from "@/lib/features/users/disable-two-step";
import { inviteUser } from "@/lib/features/users/invite-user";
import { issuePasswordLink } from "@/lib/features/users/issue-password-link";
import { requireTwoStep } from "@/lib/features/users/require-two-step";
import { setUserActive } from "@/lib/features/users/set-user-active";
import { ROLES } from "@/lib/platform/permissions/roles";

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
