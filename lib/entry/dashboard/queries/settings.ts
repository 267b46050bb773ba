import { z } from "zod";
import { readChat } from "@/lib/features/notifications/chat-settings";
import { MIN_RETENTION_MONTHS } from "@/lib/features/personal-data/retention";
import { readInstallation } from "@/lib/platform/context/installation";
import { defineQuery } from "./define-query";

export const settings = {
  retention: defineQuery({
    permission: "settings.manage",
    input: z.object({}),
    run: async ({ db }) => ({
      months: (await readInstallation(db.read)).retentionMonths,
      minMonths: MIN_RETENTION_MONTHS,
    }),
  }),
  business: defineQuery({
    permission: "settings.manage",
    input: z.object({}),
    async run({ db }) {
      const { timeZone, refundDueDays } = await readInstallation(db.read);
      // The server's list, because a browser's own would differ from the first render.
      const timeZones = [...new Set([...Intl.supportedValuesOf("timeZone"), "UTC", timeZone])].sort();
      return { timeZone, refundDueDays, timeZones };
    },
  }),
  chat: defineQuery({
    permission: "settings.manage",
    input: z.object({}),
    run: async (desk, { actor }) => ({ chat: await readChat(desk, { actor }) }),
  }),
};
