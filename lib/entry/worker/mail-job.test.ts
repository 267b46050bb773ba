import { once } from "node:events";
import { createServer } from "node:net";
import { expect, onTestFinished, test } from "vitest";
import { DAY_MS, HOUR_MS, MINUTE_MS } from "@/lib/base/calendar/clock";
import { readMetrics } from "@/lib/entry/server/read-metrics";
import { claimMail } from "@/lib/features/mail/claim-mail";
import { CONNECT_TIMEOUT_MS, LEASE_MS, MAX_CONNECTIONS, MAX_TESTS } from "@/lib/features/mail/limits";
import { listDemoMail, listMail } from "@/lib/features/mail/list-mail";
import { findStuckMail } from "@/lib/features/mail/mail-health";
import { queueMail } from "@/lib/features/mail/queue-mail";
import { resendMail, stopMail } from "@/lib/features/mail/resend-mail";
import { sendTestMail } from "@/lib/features/mail/send-test-mail";
import { runWrite } from "@/lib/platform/context/write-context";
import { WORKER } from "@/lib/platform/permissions/actor";
import { CONNECTORS } from "@/lib/providers/registry";
import { listenOnLoopback } from "@/tests/support/listen-on-loopback";
import { mailDesk, SAMPLE_MAIL } from "@/tests/support/mail-desk";
import { makeCertificate } from "@/tests/support/make-certificate";
import { clockJob } from "./clock-job";
import { mailJob } from "./mail-job";
import { createRefundJob } from "./refund-job";
import { createWorker } from "./worker";

const readers = (count) =>
  Array.from({ length: count }, (_, index) => ({ to: `reader-${index}@example.com` }));
const states = async (t) => (await t.rows()).map(({ status, problem }) => [status, problem].join(" ").trim());

test("a message commits with its change, is sealed until it is sent, and is purged with the logs", async () => {
  const t = await mailDesk();
  const undone = runWrite(t.desk, WORKER, async (ctx) => {
    await queueMail(ctx, SAMPLE_MAIL);
    throw new Error("Undone");
  });
  await expect(undone).rejects.toThrow("Undone");
  await t.queue({ userId: t.users.finance.id, refundId: "sample" });
  expect(JSON.stringify(await t.rows())).not.toContain("Sample text");
  await t.worker.drain();

  const [row] = await t.rows();
  expect(row).toMatchObject({
    status: "sent",
    sealedBody: null,
    userId: t.users.finance.id,
    refundId: "sample",
  });
  expect(t.server.received.map(({ parsed }) => parsed.messageId)).toEqual([`<${row.id}@example.com>`]);
  await t.pass(89 * DAY_MS);
  expect(await t.rows()).toHaveLength(1);
  await t.pass(2 * DAY_MS);
  expect(await t.rows()).toEqual([]);
});

test("people's text stays text in bodies and headers, and a recipient never becomes two", async () => {
  const t = await mailDesk();
  const odd = 'Çağrı <a href="x">&amp;</a>\r\nBcc: other@example.com\r\n.\r\n';
  const content = {
    subject: odd,
    businessName: `${odd}" <other@example.com>, "`,
    paragraphs: [odd],
    rows: [{ label: odd, value: odd }],
    button: { label: odd, path: '/refunds?a="><b>' },
    footer: odd,
  };
  const lists = [
    "a@example.com, b@example.com",
    "a@example.com\r\nBcc: b@example.com",
    "A <a@example.com>",
    "g:a@example.com;",
    "\0",
  ];
  const encoded = { ...SAMPLE_MAIL.content, subject: "=?utf-8?Q?a=0D=0Ab?=" };
  await t.queue(
    { content },
    { to: "iade@örnek.example.com", content: encoded },
    ...lists.map((to) => ({ to })),
  );
  await t.worker.drain();

  expect(await states(t)).toEqual(["sent", "sent", ...lists.map(() => "refused bad_address")]);
  const { to, subject, html, text, parsed } = await t.server.waitFor(({ to }) => to[0] === SAMPLE_MAIL.to);
  expect(to).toEqual([SAMPLE_MAIL.to]);
  expect(parsed.to).toEqual([{ name: "", address: SAMPLE_MAIL.to }]);
  expect(parsed.from.address).toBe("refunds@example.com");
  expect(parsed.headers.map(({ key }) => key)).not.toContain("bcc");
  expect(subject).toBe('Çağrı <a href="x">&amp;</a> Bcc: other@example.com .');
  expect(html).toContain(
    "Çağrı &lt;a href=&quot;x&quot;&gt;&amp;amp;&lt;/a&gt;<br>Bcc: other@example.com<br>.",
  );
  expect(html.match(/<[ab][ >][^ ]*/g)).toEqual([
    '<a href="https://refunds.example.com/refunds?a=&quot;&gt;&lt;b&gt;"',
  ]);
  expect(text).toContain('Çağrı <a href="x">&amp;</a>\n  Bcc: other@example.com\n  .');
  expect((await t.server.waitFor(({ to }) => to[0] !== SAMPLE_MAIL.to)).subject).toBe(
    "= ?utf-8?Q?a=0D=0Ab?=",
  );
});

test("a server that is down for months loses nothing, and admins and metrics are told", async () => {
  const t = await mailDesk();
  await t.server.stop();
  await t.queue(...readers(3));
  await t.worker.drain();
  expect(await findStuckMail(t.desk)).toBeNull();
  for (let tries = 0; tries < 15; tries += 1) await t.pass(10 * DAY_MS);
  expect(await findStuckMail(t.desk)).toMatchObject({ problem: "unreachable" });
  const metrics = await (await readMetrics(t.desk)).metrics();
  expect(metrics).toContain("refund_desk_mail_backlog 3");
  expect(metrics).toContain(`refund_desk_mail_queue_age_seconds ${150 * 86_400}`);

  await t.server.start();
  await t.pass(5 * MINUTE_MS);
  expect(t.server.received.flatMap(({ to }) => to).sort()).toEqual(readers(3).map(({ to }) => to));
  expect(await findStuckMail(t.desk)).toBeNull();
});

async function silentServer() {
  const server = createServer((socket) => socket.on("error", () => {}));
  const port = await listenOnLoopback(server);
  onTestFinished(() => void server.close());
  return { server, environment: { SMTP_URL: `smtp://127.0.0.1:${port}` } };
}

test("a server that never answers delays no refund and no shutdown", async () => {
  const { server, environment } = await silentServer();
  const t = await mailDesk({ environment });
  await t.queue({});
  const sending = t.worker.drain();
  await once(server, "connection");

  const refund = await t.request({ payment: (await t.addPayment()).id, full: true });
  await createWorker(t.desk, [createRefundJob(CONNECTORS)]).drain();
  expect((await t.refund(refund.id)).status).toBe("succeeded");
  t.clock.advance(CONNECT_TIMEOUT_MS);
  await sending;
  expect(await states(t)).toEqual(["pending timed_out"]);

  const again = t.pass(MINUTE_MS);
  await once(server, "connection");
  await Promise.all([t.worker.stop(), again]);
  expect(await t.rows()).toMatchObject([{ status: "pending", tries: 1, leaseId: null }]);
});

test("a refused login is not repeated for each message, and a test that passes frees the queue", async () => {
  const t = await mailDesk();
  const actor = t.users.admin;
  t.server.password = "another";
  await t.queue(...readers(6));
  await t.worker.drain();
  expect(t.server.logins.length).toBeLessThanOrEqual(MAX_CONNECTIONS + 1);
  await sendTestMail(t.desk, { actor });
  await t.worker.drain();
  expect(await states(t)).toEqual([...Array(6).fill("pending login_refused"), "stopped login_refused"]);
  expect((await t.rows()).at(-1).answer).toBe("535 5.7.8 [hidden] is not the password");

  t.server.password = "sample-password";
  await sendTestMail(t.desk, { actor });
  await t.worker.drain();
  expect(t.server.received).toHaveLength(7);
  for (let tests = 2; tests < MAX_TESTS; tests += 1) await sendTestMail(t.desk, { actor });
  await expect(sendTestMail(t.desk, { actor })).rejects.toMatchObject({ code: "rate_limited" });
});

test("only a recipient's refusal ends a message, none blocks another, and an admin can stop and resend", async () => {
  const t = await mailDesk();
  const actor = t.users.admin;
  const answers = {
    "reader-0@example.com": "550 5.1.1 No such user",
    "reader-1@example.com": "554 5.7.1 Relay access denied",
  };
  t.server.refuse = (_, value) => answers[value];
  await t.queue(...readers(4));
  const [refused, relayed, damaged] = await t.rows();
  await t.desk.db.write((tx) =>
    tx.mailMessage.update({ where: { id: damaged.id }, data: { sealedBody: "v1.x" } }),
  );
  await t.worker.drain();
  expect(await states(t)).toEqual([
    "refused recipient_refused",
    "pending message_refused",
    "refused unreadable",
    "sent",
  ]);

  await stopMail(t.desk, { actor, mailId: relayed.id });
  t.server.refuse = () => undefined;
  await t.pass(HOUR_MS);
  expect((await listMail(t.desk, { actor })).data.map(({ canResend }) => canResend)).toEqual([
    false,
    false,
    true,
    true,
  ]);
  await expect(resendMail(t.desk, { actor: t.users.finance, mailId: refused.id })).rejects.toMatchObject({
    code: "forbidden",
  });
  for (const { id } of [refused, relayed]) await resendMail(t.desk, { actor, mailId: id });
  await t.worker.drain();
  expect(await states(t)).toEqual(["sent", "sent", "refused unreadable", "sent"]);
  await expect(resendMail(t.desk, { actor, mailId: refused.id })).rejects.toMatchObject({
    code: "changed_meanwhile",
  });
});

test("two workers send each message once, and take over from one that died", async () => {
  const t = await mailDesk();
  await t.queue(...readers(6));
  await claimMail(t.desk, (await t.rows())[0].seq);
  await Promise.all([t.worker.drain(), createWorker(t.desk, [mailJob]).drain()]);
  expect(t.server.received).toHaveLength(5);
  await t.pass(LEASE_MS);
  expect(t.server.received.flatMap(({ to }) => to).sort()).toEqual(readers(6).map(({ to }) => to));
});

test("a clock that goes back strands no message", async () => {
  const t = await mailDesk({ jobs: [clockJob, mailJob] });
  await t.queue({});
  await t.pass(-DAY_MS);
  await t.pass(LEASE_MS);
  expect(t.server.received).toHaveLength(1);
});

test.each([
  ["required", "no TLS", "pending tls_failed"],
  ["required", "an unknown certificate", "pending tls_failed"],
  ["required", "a trusted certificate", "sent"],
  ["implicit", "no TLS", "pending tls_failed"],
  ["implicit", "an unknown certificate", "pending tls_failed"],
  ["implicit", "a trusted certificate", "sent"],
])("where TLS is %s and the server has %s, the password goes only inside it", async (tls, offer, state) => {
  const certificate = makeCertificate("localhost");
  const smtp = offer === "no TLS" ? {} : { ...certificate, disabledCommands: [], secure: tls === "implicit" };
  const t = await mailDesk({ smtp });
  // As for a server on another machine.
  Object.assign(t.desk.settings.SMTP_URL, { tls, host: "localhost" });
  if (offer === "a trusted certificate") t.desk.network = { ca: certificate.cert };
  await t.queue({});
  await t.worker.drain();
  expect(await states(t)).toEqual([state]);
  expect(t.server.logins).toHaveLength(state === "sent" ? 1 : 0);
});

test("without a mail server nothing is kept", async () => {
  const t = await mailDesk({ environment: { SMTP_URL: "", MAIL_FROM: "" } });
  await t.queue({});
  expect(await t.rows()).toEqual([]);
});

test.each([
  ["demo", 1, 0],
  [undefined, 0, 1],
])("an installation of kind %s shows %i and sends %i", async (kind, shown, sent) => {
  const t = await mailDesk({ kind });
  await t.queue({});
  expect((await listDemoMail(t.desk, { actor: t.users.viewer })).data).toHaveLength(shown);
  await t.worker.drain();
  expect(t.server.logins).toHaveLength(sent);
});
