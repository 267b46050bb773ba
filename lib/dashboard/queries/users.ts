import { z } from "zod";
import { listUsers } from "@/lib/auth/list-users";
import { mustUseTwoStep } from "@/lib/auth/read-session";
import { defineQuery } from "@/lib/dashboard/define-query";
import { readInstallation } from "@/lib/desk/installation";
import { lineOfText } from "@/lib/text/schemas";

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
        hasPassword: user.passwordHash !== null,
        twoStep: Boolean(user.authenticator?.confirmedAt),
        twoStepRequired: await mustUseTwoStep(db.read, actor.role),
        recoveryCodesLeft: user.recoveryCodes.length,
      };
    },
  }),
};
