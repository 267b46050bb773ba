import { AppError } from "@/lib/base/errors/app-error";
import { toMailAddress } from "@/lib/base/text/mail-address";
import { newId } from "@/lib/base/text/new-id";
import type { Prisma } from "@/lib/db/models";
import type { Desk } from "@/lib/platform/context/desk";
import type { MailSender, SmtpServer } from "@/lib/platform/context/mail-settings";
import { seal } from "@/lib/platform/context/secrets";
import { wakeAfterCommit, type WriteContext } from "@/lib/platform/context/write-context";
import { MAX_RECIPIENT_LENGTH, MAX_SUBJECT_LENGTH } from "./limits";
import { type MailBody, type MailKind, oneLine } from "./mail-content";

export const MAIL_JOB = "mail";

export interface NewMail extends MailBody {
  to: string;
  kind: MailKind;
  refundId?: string;
  userId?: string;
}

type MailContext = Pick<WriteContext, "desk" | "tx" | "now">;

/** Whether messages are taken. The demo takes them to show on a page, and sends none. */
export function canMail({ kind, settings }: Pick<Desk, "kind" | "settings">): boolean {
  return kind === "demo" || settings.SMTP_URL !== undefined;
}

export function requireMail(desk: Desk): void {
  if (!canMail(desk)) throw new AppError("changed_meanwhile", "E-mail is not set up.");
}

export interface MailSetUp {
  server: SmtpServer;
  from: MailSender;
}

/** Where mail really goes. Null in the demo, whatever its settings say. */
export function mailServerOf({ kind, settings }: Desk): MailSetUp | null {
  const { SMTP_URL: server, MAIL_FROM: from } = settings;
  return kind !== "demo" && server && from ? { server, from } : null;
}

export function mailRow(
  { desk, now }: Omit<MailContext, "tx">,
  { to, kind, refundId, userId, ...body }: NewMail,
): Prisma.MailMessageCreateManyInput {
  const address = toMailAddress(to);
  const row = {
    id: newId(),
    kind,
    recipient: address ?? oneLine(to, MAX_RECIPIENT_LENGTH),
    subject: oneLine(body.content.subject, MAX_SUBJECT_LENGTH),
    refundId,
    userId,
    queuedAt: now,
  };
  if (!address) return { ...row, status: "refused", problem: "bad_address" };
  const sealedBody = seal(desk.secrets, JSON.stringify(body));
  if (desk.kind === "demo") return { ...row, sealedBody, status: "shown" };
  // Somebody is waiting for a link or a test, so those go before any backlog.
  const nextAttemptAt = body.link || kind === "test" ? new Date(0) : now;
  return { ...row, sealedBody, status: "pending", nextAttemptAt };
}

/**
 * Puts a message in the outbox, in the caller's commit. Does nothing where mail is not set up. A wrong address is
 * logged as refused, and never undoes the caller's change.
 */
export async function queueMail(ctx: MailContext, mail: NewMail): Promise<void> {
  if (!canMail(ctx.desk)) return;
  await ctx.tx.mailMessage.createMany({ data: mailRow(ctx, mail) });
  wakeAfterCommit(ctx, MAIL_JOB);
}
