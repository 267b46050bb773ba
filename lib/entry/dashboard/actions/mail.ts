"use server";

import { z } from "zod";
import { defineAction } from "@/lib/entry/dashboard/define-action";
import { resendMail, stopMail } from "@/lib/features/mail/resend-mail";
import { sendTestMail } from "@/lib/features/mail/send-test-mail";

const oneMail = z.object({ mailId: z.uuid() });

export const sendTestMailAction = defineAction({
  permission: "settings.manage",
  input: z.object({}),
  run: (desk, { actor }) => sendTestMail(desk, { actor }),
});

export const resendMailAction = defineAction({
  permission: "settings.manage",
  input: oneMail,
  run: (desk, { actor, input }) => resendMail(desk, { actor, ...input }),
});

export const stopMailAction = defineAction({
  permission: "settings.manage",
  input: oneMail,
  run: (desk, { actor, input }) => stopMail(desk, { actor, ...input }),
});
