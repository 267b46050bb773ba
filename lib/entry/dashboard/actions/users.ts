"use server";

import { z } from "zod";
import { defineAction } from "@/lib/entry/dashboard/define-action";
import { changeRole } from "@/lib/features/users/change-role";
import { resetTwoStep } from "@/lib/features/users/disable-two-step";
import { invitationSchema, inviteUser } from "@/lib/features/users/invite-user";
import { issuePasswordLink } from "@/lib/features/users/issue-password-link";
import { requireTwoStep } from "@/lib/features/users/require-two-step";
import { setUserActive } from "@/lib/features/users/set-user-active";
import { ROLES } from "@/lib/platform/permissions/roles";

const oneUser = z.object({ userId: z.string() });

export const inviteUserAction = defineAction({
  permission: "user.manage",
  input: invitationSchema,
  async run(desk, { actor, input }) {
    const { link } = await inviteUser(desk, { actor, ...input });
    // A mailed link is for its reader alone.
    return input.byMail ? null : link;
  },
});

export const issuePasswordLinkAction = defineAction({
  permission: "user.manage",
  input: oneUser.extend({ byMail: z.boolean().optional() }),
  async run(desk, { actor, input }) {
    const link = await issuePasswordLink(desk, { actor, ...input });
    return input.byMail ? null : link;
  },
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
