import { z } from "zod";
import { listDemoMail, listMail, mailFilterSchema, readLoggedMail } from "@/lib/features/mail/list-mail";
import { findStuckMail } from "@/lib/features/mail/mail-health";
import { mailServerOf } from "@/lib/features/mail/queue-mail";
import { publicUrl } from "@/lib/platform/context/public-url";
import { defineQuery } from "./define-query";

export const mail = {
  setUp: defineQuery({
    permission: "settings.manage",
    input: z.object({}),
    isShared: true,
    async run(desk) {
      const setUp = mailServerOf(desk);
      return {
        isDemo: desk.kind === "demo",
        // Named one by one, so that the login stays here.
        server: setUp && {
          host: setUp.server.host,
          port: setUp.server.port,
          tls: setUp.server.tls,
          from: setUp.from.address,
          links: publicUrl(desk, ""),
        },
        waiting: await desk.db.read.mailMessage.count({ where: { status: "pending" } }),
        stuck: await findStuckMail(desk),
      };
    },
  }),

  log: defineQuery({
    permission: "settings.manage",
    input: mailFilterSchema,
    isShared: true,
    run: (desk, { actor, input }) => listMail(desk, { actor, ...input }),
  }),

  one: defineQuery({
    permission: "settings.manage",
    input: z.object({ mailId: z.uuid() }),
    isShared: true,
    run: (desk, { actor, input }) => readLoggedMail(desk, { actor, ...input }),
  }),

  demo: defineQuery({
    permission: "read",
    input: mailFilterSchema.pick({ cursor: true }),
    isShared: true,
    run: (desk, { actor, input }) => listDemoMail(desk, { actor, ...input }),
  }),
};
