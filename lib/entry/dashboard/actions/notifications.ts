"use server";

import { z } from "zod";
import { defineAction } from "@/lib/entry/dashboard/define-action";
import { chatInputSchema, removeChat, saveChat } from "@/lib/features/notifications/chat-settings";
import { chooseFrequency, frequencySchema } from "@/lib/features/notifications/choose-frequency";
import { testChat } from "@/lib/features/notifications/post-to-chat";

export const chooseFrequencyAction = defineAction({
  permission: "read",
  input: frequencySchema,
  run: (desk, { actor, input }) => chooseFrequency(desk, { actor, ...input }),
});

export const saveChatAction = defineAction({
  permission: "settings.manage",
  input: chatInputSchema,
  run: (desk, { actor, input }) => saveChat(desk, { actor, ...input }),
});

export const testChatAction = defineAction({
  permission: "settings.manage",
  input: z.object({}),
  run: (desk, { actor }) => testChat(desk, { actor }),
});

export const removeChatAction = defineAction({
  permission: "settings.manage",
  input: z.object({}),
  run: (desk, { actor }) => removeChat(desk, { actor }),
});
