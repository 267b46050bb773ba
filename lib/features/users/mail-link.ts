import { createTranslator } from "next-intl";
import { DAY_MS, HOUR_MS } from "@/lib/base/calendar/clock";
import type { User } from "@/lib/db/models";
import { MESSAGES } from "@/lib/features/i18n/messages";
import { queueMail, requireMail } from "@/lib/features/mail/queue-mail";
import type { WriteContext } from "@/lib/platform/context/write-context";

interface LinkMail {
  user: User;
  link: { path: string; expiresAt: Date; tokenHash: string };
  letter: "invitation" | "password_reset" | "forgotten";
}

/** Sends a user their new access link, in their own language. */
export async function mailLink(ctx: WriteContext, { user, link, letter }: LinkMail): Promise<void> {
  requireMail(ctx.desk);
  const { language } = user;
  const messages = MESSAGES[language];
  const t = createTranslator({ locale: language, messages, namespace: "mail.letters" });
  const lifeMs = link.expiresAt.getTime() - ctx.now.getTime();
  const life =
    lifeMs > DAY_MS ? t("days", { days: lifeMs / DAY_MS }) : t("hours", { hours: lifeMs / HOUR_MS });
  const offersSingleSignOn = letter === "invitation" && ctx.desk.settings.OIDC_ISSUER !== undefined;
  await queueMail(ctx, {
    to: user.email,
    userId: user.id,
    kind: letter === "invitation" ? letter : "password_reset",
    language,
    link: { tokenHash: link.tokenHash, lifeMs },
    content: {
      subject: t(`${letter}.subject`),
      paragraphs: [
        t("hello", { name: user.name }),
        t(`${letter}.text`, { admin: ctx.actor.name, role: messages.common.role[user.role] }),
        life,
        ...(offersSingleSignOn ? [t("singleSignOn", { button: messages.auth.singleSignOn })] : []),
      ],
      button: { label: t("button"), path: link.path },
      footer: t(`${letter}.footer`),
    },
  });
}
