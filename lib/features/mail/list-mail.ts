import { z } from "zod";
import { type MailMessage, MailStatus } from "@/lib/db/models";
import { afterCursor, type Page, toPage, writeCursor } from "@/lib/db/page";
import type { Desk } from "@/lib/platform/context/desk";
import type { Actor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import type { MailContent } from "./mail-content";
import { readBusinessName, readMailBody } from "./read-mail-body";

const PAGE_SIZE = 20;

export const mailFilterSchema = z.strictObject({
  status: z.enum(MailStatus).nullish(),
  cursor: z.string().max(200).nullish(),
});

type MailFilter = z.output<typeof mailFilterSchema>;

export type LoggedMail = Omit<MailMessage, "seq" | "sealedBody" | "leaseId" | "userId"> & {
  canResend: boolean;
};

export type DemoMail = Pick<MailMessage, "id" | "recipient" | "queuedAt"> & {
  language: string;
  content: MailContent;
};

async function readPage({ db }: Desk, { status, cursor }: MailFilter): Promise<Page<MailMessage>> {
  const rows = await db.read.mailMessage.findMany({
    where: {
      status: status ?? undefined,
      ...afterCursor(cursor, { field: "seq", rowField: "seq", direction: "desc" }),
    },
    orderBy: { seq: "desc" },
    take: PAGE_SIZE + 1,
  });
  return toPage(rows, PAGE_SIZE, ({ seq }) => writeCursor(seq, seq));
}

function logged(mail: MailMessage): LoggedMail {
  const { id, kind, recipient, subject, refundId, status, tries, problem, answer, queuedAt, sentAt } = mail;
  const canResend = (status === "refused" || status === "stopped") && mail.sealedBody !== null;
  const nextAttemptAt = problem && mail.nextAttemptAt;
  return {
    id,
    kind,
    recipient,
    subject,
    refundId,
    status,
    tries,
    problem,
    answer,
    queuedAt,
    sentAt,
    nextAttemptAt,
    canResend,
  };
}

/** The delivery log, newest first. It never holds a body: a link in one may sign in as its reader. */
export async function listMail(
  desk: Desk,
  { actor, ...filter }: { actor: Actor } & MailFilter,
): Promise<Page<LoggedMail>> {
  requirePermission(actor, "settings.manage");
  const { data, nextCursor } = await readPage(desk, filter);
  return { data: data.map(logged), nextCursor };
}

export async function readLoggedMail(
  desk: Desk,
  { actor, mailId }: { actor: Actor; mailId: string },
): Promise<LoggedMail | null> {
  requirePermission(actor, "settings.manage");
  const mail = await desk.db.read.mailMessage.findUnique({ where: { id: mailId } });
  return mail && logged(mail);
}

/** What the demo would have sent, with bodies. Any other installation gets nothing. */
export async function listDemoMail(
  desk: Desk,
  { actor, cursor }: { actor: Actor; cursor?: string | null },
): Promise<Page<DemoMail>> {
  requirePermission(actor, "read");
  if (desk.kind !== "demo") return { data: [], nextCursor: null };
  const businessName = await readBusinessName(desk.db.read);
  const { data, nextCursor } = await readPage(desk, { status: "shown", cursor });
  const messages = data.flatMap(({ id, recipient, queuedAt, sealedBody }) => {
    const body = readMailBody(desk, sealedBody);
    return body
      ? { id, recipient, queuedAt, language: body.language, content: { businessName, ...body.content } }
      : [];
  });
  return { data: messages, nextCursor };
}
