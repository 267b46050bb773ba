import type { MailProblem } from "@/lib/db/models";

/** What nodemailer's errors carry. */
export interface SmtpError {
  message: string;
  code?: string;
  originalCode?: string;
  command?: string;
  response?: string;
}

/** Problems that any other message would meet too. They arise before the server hears of a recipient. */
export const SERVER_PROBLEMS: MailProblem[] = [
  "unreachable",
  "timed_out",
  "tls_failed",
  "login_refused",
  "sender_refused",
];

/** Servers also answer "no relaying" and "sign in first" at the recipient's turn. Those are faults of our set-up. */
function blamesRecipient(response: string): boolean {
  const words = response.replace(/\S+@\S+/g, "");
  const status = /^\d{3}[ -](5\.\d+\.\d+)/.exec(words)?.[1];
  if (/sender|authenticat/i.test(words)) return false;
  // RFC 3463: a bad mailbox or domain, or a mailbox that is closed or full. Microsoft 365 says 5.4.1.
  if (status && status !== "5.0.0") return /^5\.(1\.([0-46]|10)|2\.[0-2]|4\.[14])$/.test(status);
  return /^(501|55[0-3])/.test(words) && !/relay|quota|limit|spam|block|denied/i.test(words);
}

/** `isSignedIn` tells whether the connection had got as far as sending. */
export function judgeFailure(error: SmtpError, isSignedIn: boolean): MailProblem {
  const { code, originalCode = "", command, response = "", message } = error;
  if (!isSignedIn) {
    if (code === "EAUTH") return "login_refused";
    if (code === "ETIMEDOUT") return "timed_out";
    const isTls = code === "ETLS" || /CERT|SSL|TLS|SIGNATURE/.test(originalCode) || /STARTTLS/.test(message);
    return isTls ? "tls_failed" : "unreachable";
  }
  if (command === "MAIL FROM") return response.startsWith("530") ? "login_refused" : "sender_refused";
  if (!response.startsWith("5")) return "deferred";
  return command === "RCPT TO" && blamesRecipient(response) ? "recipient_refused" : "message_refused";
}
