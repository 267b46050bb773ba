import { z } from "zod";
import { LOCALES } from "@/lib/features/i18n/locale";
import type { Messages } from "@/lib/features/i18n/messages";

/** What a message is for. The delivery log shows its name from `mail.kinds`. */
export type MailKind = keyof Messages["mail"]["kinds"];

/** `path` starts with a slash. PUBLIC_URL is put before it when the message is sent. */
const linkSchema = z.object({ label: z.string(), path: z.string().startsWith("/") });

const contentSchema = z.object({
  /** Also the heading. */
  subject: z.string(),
  paragraphs: z.array(z.string()).readonly(),
  rows: z
    .array(z.object({ label: z.string(), value: z.string() }))
    .readonly()
    .optional(),
  button: linkSchema.optional(),
  /** Small print, such as why the reader gets this. */
  footer: z.string().optional(),
  footerLink: linkSchema.optional(),
  /** Shown in place of the installation's business name. */
  businessName: z.string().optional(),
});

/** Plain text throughout. Only `renderMail` makes HTML of it. */
export type MailContent = z.output<typeof contentSchema>;

/** What `MailMessage.sealedBody` holds. */
export const mailBodySchema = z.object({
  language: z.enum(LOCALES),
  content: contentSchema,
  /** The access link behind the button. Its life starts when the message leaves. */
  link: z.object({ tokenHash: z.string(), lifeMs: z.number() }).optional(),
});

export type MailBody = z.output<typeof mailBodySchema>;

/** For a header or a log: without line breaks or control characters, and cut to a length. */
export function oneLine(text: string, maxLength: number): string {
  const letters = [...text.replace(/[\p{Cc}\p{Cs}\s]+/gu, " ").trim()];
  return letters.length > maxLength ? `${letters.slice(0, maxLength - 1).join("")}…` : letters.join("");
}
