"use server";

import { z } from "zod";
import { currentSession } from "@/lib/entry/dashboard/current-session";
import { defineSignInAction } from "@/lib/entry/dashboard/define-action";
import { endSession } from "@/lib/features/users/sessions";

export const signOutAction = defineSignInAction({
  input: z.object({}),
  async run(desk) {
    const session = await currentSession();
    if (session) await endSession(desk, session.id);
  },
});
