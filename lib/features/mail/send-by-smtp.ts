import SMTPConnection from "nodemailer/lib/smtp-connection";
import { hideSecrets } from "@/lib/base/text/hide-secrets";
import type { MailProblem } from "@/lib/db/models";
import type { Desk } from "@/lib/platform/context/desk";
import type { SmtpServer } from "@/lib/platform/context/mail-settings";
import { judgeFailure, type SmtpError } from "./judge-failure";
import { CONNECT_TIMEOUT_MS, MAX_ANSWER_LENGTH, SEND_TIMEOUT_MS } from "./limits";
import { oneLine } from "./mail-content";

export interface SendResult {
  /** Null if the server took the message. */
  problem: MailProblem | null;
  answer: string | null;
}

interface Sending {
  server: SmtpServer;
  from: string;
  to: string;
  message: Buffer;
  stopping: AbortSignal;
}

/** A spam filter quotes the link that it dislikes, and a careless server the login. */
function cleanAnswer(text: string, { login }: SmtpServer): string | null {
  const secrets = login ? [login.pass, Buffer.from(login.pass).toString("base64")] : [];
  const hidden = hideSecrets(text, secrets).replace(/https?:\/\/\S+|[\w+/=-]{22,}/gi, "[hidden]");
  return oneLine(hidden, MAX_ANSWER_LENGTH) || null;
}

/**
 * Hands one message to the server, and never throws. It uses nodemailer's connection and not its transport, which cannot
 * be aborted, and whose time-outs count only silence: a server that drips its answer would outlast the lease.
 */
export function sendBySmtp(
  desk: Desk,
  { server, from, to, message, stopping }: Sending,
): Promise<SendResult> {
  const connection = new SMTPConnection({
    host: server.host,
    port: server.port,
    secure: server.tls === "implicit",
    requireTLS: server.tls === "required",
    ignoreTLS: server.tls === "none",
    tls: { ca: desk.network?.ca, rejectUnauthorized: true },
    allowInternalNetworkInterfaces: true,
    maxResponseSize: 16_384,
  });
  return new Promise((resolve) => {
    let isSignedIn = false;
    const giveUp = (): void => fail({ code: "ETIMEDOUT", message: "" });
    let cancelTimer = desk.clock.setTimer(CONNECT_TIMEOUT_MS, giveUp);

    function finish(problem: MailProblem | null, answer: string): void {
      resolve({ problem, answer: cleanAnswer(answer, server) });
      cancelTimer();
      stopping.removeEventListener("abort", giveUp);
      if (!problem) connection.quit();
      connection.close();
    }
    function fail(error: SmtpError): void {
      finish(judgeFailure(error, isSignedIn), error.response || error.message);
    }
    function send(): void {
      isSignedIn = true;
      cancelTimer();
      cancelTimer = desk.clock.setTimer(SEND_TIMEOUT_MS, giveUp);
      connection.send({ from, to: [to] }, message, (error, info) =>
        error ? fail(error) : finish(null, info?.response ?? ""),
      );
    }

    if (stopping.aborted) return giveUp();
    stopping.addEventListener("abort", giveUp);
    connection.on("error", fail);
    connection.connect((error) => {
      if (error) fail(error);
      else if (server.login)
        connection.login({ ...server.login }, (refused) => (refused ? fail(refused) : send()));
      else send();
    });
  });
}
