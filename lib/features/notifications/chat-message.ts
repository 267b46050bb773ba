import type { Desk } from "@/lib/platform/context/desk";
import { publicUrl } from "@/lib/platform/context/public-url";
import type { Notification } from "./compose-notification";

/** Slack refuses a longer text in a block. */
const MAX_BLOCK_LENGTH = 3000;
const ESCAPES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;" };

/** These three make Slack's links and mentions. */
const escape = (text: string): string => text.replace(/[&<>]/g, (sign) => ESCAPES[sign] ?? "");

/** Whole lines, as many as fit. */
function plainBlock(lines: readonly string[]): object {
  let text = "";
  for (const line of lines.map(escape)) if (text.length + line.length < MAX_BLOCK_LENGTH) text += `${line}\n`;
  return { type: "section", text: { type: "plain_text", text: text.trimEnd(), emoji: false } };
}

/**
 * The body of a post to a Slack-compatible incoming webhook. What people have typed stands only in `plain_text`
 * blocks, which are never formatted. `text`, which chats without blocks show as Markdown, holds our own words alone.
 */
export function chatMessage(
  desk: Pick<Desk, "settings">,
  { subject, parts, totals, button }: Notification,
): string {
  const link = `<${escape(publicUrl(desk, button.path))}|${escape(button.label)}>`;
  const lists = parts.map(({ heading, rows }) => [
    heading,
    ...rows.map(({ label, value }) => `${label}: ${value}`),
  ]);
  return JSON.stringify({
    text: `${escape(subject)}\n${link}`,
    blocks: [
      ...(lists.length > 0 ? lists : [[subject]]).map(plainBlock),
      ...(totals ? [plainBlock([totals])] : []),
      { type: "section", text: { type: "mrkdwn", text: link, verbatim: true } },
    ],
    unfurl_links: false,
  });
}
