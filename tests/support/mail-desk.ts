import type { SMTPServerOptions } from "smtp-server";
import { onTestFinished } from "vitest";
import type { MailMessage } from "@/lib/db/models";
import { mailJob, mailPruningJob } from "@/lib/entry/worker/mail-job";
import { type NewMail, queueMail } from "@/lib/features/mail/queue-mail";
import { runWrite } from "@/lib/platform/context/write-context";
import { WORKER } from "@/lib/platform/permissions/actor";
import { type MailServer, startMailServer } from "./mail-server";
import type { TestDesk, TestDeskOptions } from "./open-test-desk";
import { testDesk } from "./test-desk";

export interface MailDesk extends TestDesk {
  server: MailServer;
  queue(...mails: Partial<NewMail>[]): Promise<void>;
  rows(): Promise<MailMessage[]>;
}

export const SAMPLE_MAIL: NewMail = {
  to: "reader@example.com",
  kind: "notice",
  language: "en",
  content: { subject: "Sample subject", paragraphs: ["Sample text"] },
};

/** A test desk with a mail server of its own. Unless `jobs` says otherwise, its worker does nothing but mail. */
export async function mailDesk({
  smtp,
  ...options
}: TestDeskOptions & { smtp?: SMTPServerOptions } = {}): Promise<MailDesk> {
  const server = await startMailServer(smtp);
  onTestFinished(() => server.stop());
  const environment = { ...server.environment, ...options.environment };
  const t = await testDesk({ jobs: [mailJob, mailPruningJob], ...options, environment });
  return {
    ...t,
    server,
    queue: (...mails) =>
      runWrite(t.desk, WORKER, async (ctx) => {
        for (const mail of mails) await queueMail(ctx, { ...SAMPLE_MAIL, ...mail });
      }),
    rows: () => t.desk.db.read.mailMessage.findMany({ orderBy: { seq: "asc" } }),
  };
}
