"use server";

import { z } from "zod";
import { endSession } from "@/lib/auth/sessions";
import { currentSession } from "@/lib/dashboard/current-session";
import { defineSignInAction } from "@/lib/dashboard/define-action";

export const signOutAction = defineSignInAction({
  input: z.object({}),
  async run(desk) {
    const session = await currentSession();
    if (session) await endSession(desk, session.id);
  },
});
