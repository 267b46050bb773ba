import MailComposer from "nodemailer/lib/mail-composer";
import type { Desk } from "@/lib/platform/context/desk";
import type { MailSender } from "@/lib/platform/context/mail-settings";
import { publicUrl } from "@/lib/platform/context/public-url";
import type { ClaimedMail } from "./claim-mail";
import { MAX_SUBJECT_LENGTH } from "./limits";
import { oneLine } from "./mail-content";
import { readBusinessName } from "./read-mail-body";
import { renderMail } from "./render-mail";

/** Mail programs would decode "=?utf-8?…?=" in a header, and so show what no check of ours has seen. */
const headerText = (text: string): string => oneLine(text, MAX_SUBJECT_LENGTH).replaceAll("=?", "= ?");

/** A message as it goes on the wire. Its Message-ID is the same at every try. */
export async function composeMail(desk: Desk, from: MailSender, mail: ClaimedMail): Promise<Buffer> {
  const { content } = mail.body;
  const businessName = content.businessName ?? (await readBusinessName(desk.db.read));
  const urlOf = (path: string): string => publicUrl(desk, path);
  const { subject, html, text } = renderMail(mail.body, { businessName, urlOf });
  return new MailComposer({
    from: { name: headerText(from.name ?? businessName), address: from.address },
    to: { name: "", address: mail.recipient },
    subject: headerText(subject),
    html,
    text,
    date: desk.clock.now(),
    messageId: `<${mail.id}@${from.address.split("@")[1]}>`,
    // Keeps out-of-office replies away.
    headers: { "Auto-Submitted": "auto-generated", "X-Auto-Response-Suppress": "All" },
    disableFileAccess: true,
    disableUrlAccess: true,
  })
    .compile()
    .build();
}
