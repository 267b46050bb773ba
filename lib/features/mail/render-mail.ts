import { MAX_SUBJECT_LENGTH } from "./limits";
import { type MailBody, oneLine } from "./mail-content";

export interface RenderedMail {
  subject: string;
  html: string;
  text: string;
}

interface Frame {
  businessName: string;
  /** The address of a link's path. */
  urlOf: (path: string) => string;
}

const ESCAPES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };
const FONT = "font-family:-apple-system,'Segoe UI',Roboto,Helvetica,Arial,sans-serif";
const MUTED = "color:#5b6170";
const CELL = "padding:8px 0;border-top:1px solid #e4e6eb;vertical-align:top";

const linesOf = (text: string): string[] =>
  text.split(/\r\n|[\r\n\u2028\u2029]/).map((line) => line.replace(/\p{Cc}/gu, " "));

const escape = (text: string): string =>
  linesOf(text)
    .map((line) => line.replace(/[&<>"]/g, (sign) => ESCAPES[sign] ?? ""))
    .join("<br>");

/** Mail programs drop style sheets, so each element carries its own style. Nothing is loaded from anywhere. */
function toHtml({ language, content }: MailBody, { businessName, urlOf }: Frame, subject: string): string {
  const { paragraphs, rows = [], button, footer, footerLink } = content;
  const facts = rows.map(
    ({ label, value }) =>
      `<tr><th scope="row" align="left" style="${CELL};padding-right:16px;width:35%;font-weight:400;${MUTED}">${escape(label)}</th><td style="${CELL}">${escape(value)}</td></tr>`,
  );
  return [
    `<!doctype html><html lang="${language}"><head><meta charset="utf-8">`,
    `<meta name="viewport" content="width=device-width,initial-scale=1"><title>${escape(subject)}</title></head>`,
    `<body style="margin:0;padding:24px 12px;background:#f5f6f8">`,
    `<div style="max-width:560px;margin:0 auto;${FONT};font-size:15px;line-height:1.5;color:#16181d;word-break:break-word">`,
    `<p style="margin:0 4px 12px;font-weight:700">${escape(businessName)}</p>`,
    `<div style="padding:24px;background:#ffffff;border:1px solid #e4e6eb;border-radius:12px">`,
    `<h1 style="margin:0;font-size:19px;line-height:1.3">${escape(subject)}</h1>`,
    ...paragraphs.map((text) => `<p style="margin:12px 0 0">${escape(text)}</p>`),
    facts.length > 0 &&
      `<table width="100%" style="margin-top:16px;border-collapse:collapse;font-size:15px">${facts.join("\n")}</table>`,
    button &&
      `<p style="margin:20px 0 0"><a href="${escape(urlOf(button.path))}" style="display:inline-block;padding:11px 18px;border-radius:8px;background:#524be0;color:#ffffff;font-weight:700;text-decoration:none">${escape(button.label)}</a></p>`,
    `</div>`,
    footer && `<p style="margin:12px 4px 0;font-size:13px;${MUTED}">${escape(footer)}</p>`,
    footerLink &&
      `<p style="margin:4px 4px 0;font-size:13px"><a href="${escape(urlOf(footerLink.path))}" style="${MUTED}">${escape(footerLink.label)}</a></p>`,
    `</div></body></html>`,
  ]
    .filter(Boolean)
    .join("\n");
}

function toText({ content }: MailBody, { businessName, urlOf }: Frame, subject: string): string {
  const { paragraphs, rows = [], button, footer = "", footerLink } = content;
  // Further lines are indented, so that a note cannot pass for a row of ours.
  const block = (text: string): string => linesOf(text).join("\n  ");
  return [
    subject,
    ...paragraphs.map(block),
    rows.map(({ label, value }) => block(`${label}: ${value}`)).join("\n"),
    button && `${block(button.label)}:\n${urlOf(button.path)}`,
    `-- \n${block(businessName)}\n${block(footer)}`,
    footerLink && `${block(footerLink.label)}:\n${urlOf(footerLink.path)}`,
  ]
    .filter(Boolean)
    .join("\n\n");
}

/** The one layout of all our e-mail. Every text is escaped here, so no caller need think of it. */
export function renderMail(body: MailBody, frame: Frame): RenderedMail {
  const subject = oneLine(body.content.subject, MAX_SUBJECT_LENGTH);
  return { subject, html: toHtml(body, frame, subject), text: toText(body, frame, subject) };
}
