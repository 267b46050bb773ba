import { z } from "zod";
import { defineQuery } from "@/lib/dashboard/define-query";
import { readInstallation } from "@/lib/desk/installation";

export const settings = {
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
};
