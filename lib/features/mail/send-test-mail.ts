import { createTranslator } from "next-intl";
import { addMs } from "@/lib/base/calendar/clock";
import { AppError } from "@/lib/base/errors/app-error";
import { MESSAGES } from "@/lib/features/i18n/messages";
import type { Desk } from "@/lib/platform/context/desk";
import { runWrite } from "@/lib/platform/context/write-context";
import type { UserActor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { MAX_TESTS, TEST_WINDOW_MS } from "./limits";
import { queueMail, requireMail } from "./queue-mail";

/** Queues a message to the admin's own address. It goes through the worker, so that it tests what real mail uses. */
export function sendTestMail(desk: Desk, { actor }: { actor: UserActor }): Promise<{ mailId: string }> {
  requirePermission(actor, "settings.manage");
  requireMail(desk);
  return runWrite(desk, actor, async (ctx) => {
    const { tx, now } = ctx;
    await tx.lock({ name: "mail" });
    const tests = { userId: actor.id, kind: "test" } as const;
    const queuedAt = { gt: addMs(now, -TEST_WINDOW_MS), lte: now };
    if ((await tx.mailMessage.count({ where: { ...tests, queuedAt } })) >= MAX_TESTS)
      throw new AppError("rate_limited", "Too many test e-mails.");
    const { email, language } = await tx.user.findUniqueOrThrow({ where: { id: actor.id } });
    const t = createTranslator({
      locale: language,
      messages: MESSAGES[language],
      namespace: "mail.letters.test",
    });
    const content = {
      subject: t("subject"),
      paragraphs: [t("text")],
      button: { label: t("button"), path: "/settings/mail" },
    };
    await queueMail(ctx, { ...tests, to: email, language, content });
    return { mailId: (await tx.mailMessage.findFirstOrThrow({ where: tests, orderBy: { seq: "desc" } })).id };
  });
}
