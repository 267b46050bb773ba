import { z } from "zod";
import { lineOfText } from "@/lib/base/text/schemas";
import { listUsers } from "@/lib/features/users/list-users";
import { mustUseTwoStep } from "@/lib/features/users/read-session";
import { readInstallation } from "@/lib/platform/context/installation";
import { defineQuery } from "./define-query";

export const users = {
  list: defineQuery({
    permission: "user.manage",
    input: z.object({ cursor: lineOfText(254).nullish() }),
    run: async (desk, { actor, input }) => ({
      ...(await listUsers(desk, { actor, ...input })),
      twoStepRequired: (await readInstallation(desk.db.read)).twoStepRequired,
    }),
  }),

  me: defineQuery({
    permission: "read",
    input: z.object({}),
    async run({ db }, { actor }) {
      const user = await db.read.user.findUniqueOrThrow({
        where: { id: actor.id },
        include: { authenticator: true, recoveryCodes: true },
      });
      return {
        email: user.email,
        notificationFrequency: user.notificationFrequency,
        language: user.language,
        hasPassword: user.passwordHash !== null,
        twoStep: Boolean(user.authenticator?.confirmedAt),
        twoStepRequired: await mustUseTwoStep(db.read, actor.role),
        recoveryCodesLeft: user.recoveryCodes.length,
      };
    },
  }),
};
