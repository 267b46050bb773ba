import { EventEmitter, once } from "node:events";
import type { Socket } from "node:net";
import { buffer } from "node:stream/consumers";
import PostalMime, { type Email } from "postal-mime";
import { SMTPServer, type SMTPServerOptions } from "smtp-server";
import { listenOnLoopback } from "./listen-on-loopback";

export interface ReceivedMail {
  /** The envelope's recipients. */
  to: string[];
  subject: string;
  text: string;
  html: string;
  /** Where the button leads. */
  link: string | undefined;
  parsed: Email;
}

type Step = "sender" | "recipient" | "message";

export interface MailServer {
  port: number;
  /** The settings of a desk that sends here. Put a served desk's own PUBLIC_URL after them. */
  environment: { SMTP_URL: string; MAIL_FROM: string; PUBLIC_URL: string };
  received: ReceivedMail[];
  /** The password of each login that was tried. */
  logins: string[];
  /** The password that it accepts. */
  password: string;
  /** Gives a refusal such as "550 5.1.1 No such user", or nothing to accept. `value` is an address or the text. */
  refuse: (step: Step, value: string) => string | undefined;
  /** The first message that matches, whether it has come already or comes later. */
  waitFor(matches: (mail: ReceivedMail) => boolean): Promise<ReceivedMail>;
  stop(): Promise<void>;
  /** Starts again on the same port. */
  start(): Promise<void>;
}

/** A real SMTP server on loopback, for Vitest and Playwright. The caller stops it. */
export async function startMailServer(options: SMTPServerOptions = {}): Promise<MailServer> {
  const arrivals = new EventEmitter();
  const sockets = new Set<Socket>();
  let server: SMTPServer | undefined;

  function refusal(step: Step, value: string): Error | null {
    const answer = mail.refuse(step, value);
    return answer ? Object.assign(new Error(answer.slice(4)), { responseCode: parseInt(answer) }) : null;
  }

  async function receive(raw: Buffer, to: string[]): Promise<Error | null> {
    const parsed = await PostalMime.parse(raw);
    const { subject = "", text = "", html = "" } = parsed;
    const refused = refusal("message", text);
    if (refused) return refused;
    const link = /<a href="([^"]+)"/.exec(html)?.[1]?.replaceAll("&amp;", "&");
    mail.received.push({ to, subject, text, html, link, parsed });
    arrivals.emit("mail");
    return null;
  }

  const mail: MailServer = {
    port: 0,
    get environment() {
      return {
        SMTP_URL: `smtp://desk:sample-password@127.0.0.1:${mail.port}`,
        MAIL_FROM: "refunds@example.com",
        PUBLIC_URL: "https://refunds.example.com",
      };
    },
    received: [],
    logins: [],
    password: "sample-password",
    refuse: () => undefined,
    async waitFor(matches) {
      for (; ; await once(arrivals, "mail")) {
        const found = mail.received.find(matches);
        if (found) return found;
      }
    },
    async start() {
      server = new SMTPServer({
        disabledCommands: ["STARTTLS"],
        allowInsecureAuth: true,
        disableReverseLookup: true,
        onAuth({ username, password }, _, done) {
          mail.logins.push(password ?? "");
          if (password === mail.password) done(null, { user: username });
          else done(new Error(`5.7.8 ${password} is not the password`));
        },
        onMailFrom: ({ address }, _, done) => done(refusal("sender", address)),
        onRcptTo: ({ address }, _, done) => done(refusal("recipient", address)),
        onData(stream, { envelope }, done) {
          const to = envelope.rcptTo.map(({ address }) => address);
          buffer(stream)
            .then((raw) => receive(raw, to))
            .then(done, done);
        },
        ...options,
      });
      // A client that hangs up is an error to this server.
      server.on("error", () => {});
      server.server.on("connection", (socket: Socket) => {
        sockets.add(socket.once("close", () => sockets.delete(socket)));
      });
      mail.port = await listenOnLoopback(server.server, mail.port);
    },
    async stop() {
      if (!server) return;
      const closed = once(server.server.close(), "close");
      server = undefined;
      for (const socket of sockets) socket.destroy();
      await closed;
    },
  };
  await mail.start();
  return mail;
}
