import { expect, onTestFinished, test } from "vitest";
import { HOUR_MS, MINUTE_MS } from "@/lib/base/calendar/clock";
import { withdrawRefund } from "@/lib/core/refunds/withdraw-refund";
import { testDesk } from "@/tests/support/test-desk";
import { ALLOW_LOOPBACK, startReceiver } from "@/tests/support/webhook-receiver";
import { readChat, removeChat, saveChat } from "./chat-settings";
import { notifyStaff } from "./notify-staff";
import { testChat } from "./post-to-chat";

const TOKEN = "sampletoken";

async function chatDesk(language = "en") {
  const receiver = await startReceiver();
  onTestFinished(() => receiver.close());
  const t = await testDesk({ environment: ALLOW_LOOPBACK });
  const admin = { actor: t.users.admin };
  await saveChat(t.desk, { ...admin, url: `${receiver.url}/${TOKEN}`, language });
  const partner = await t.addPartner({ sandbox: false });
  async function ask() {
    const payment = await t.addPayment({
      partner,
      customer: { name: "Sample Customer", email: "buyer@example.com" },
    });
    return t.request({
      actor: t.users.support,
      payment: payment.id,
      amount: 10_00,
      note: "For Sample Customer",
    });
  }
  return { ...t, receiver, admin, ask };
}

test("two workers post a request once, with a name as text and nothing of the customer", async () => {
  const t = await chatDesk("tr");
  const name = "<!channel>\n*A* & <http://example.com|B>";
  await t.desk.db.write((tx) => tx.user.update({ where: { id: t.users.support.id }, data: { name } }));
  const { number } = await t.ask();
  await Promise.all([1, 2].map(() => notifyStaff(t.desk, new AbortController().signal)));
  await t.pass(HOUR_MS);
  expect(t.receiver.received).toHaveLength(1);
  const [{ body }] = t.receiver.received;
  const { text, blocks } = JSON.parse(body);
  const link = `<http://127.0.0.1:3000/approvals?open=R-${number}|Talebi aç>`;
  expect(text).toBe(`1 iade talebi onay bekliyor: R-${number}, ₺10,00\n${link}`);
  expect(blocks.map((block) => block.text)).toMatchObject([
    {
      type: "plain_text",
      text: expect.stringContaining("&lt;!channel&gt; *A* &amp; &lt;http://example.com|B&gt; talep etti"),
    },
    { type: "mrkdwn", text: link },
  ]);
  expect(body).not.toMatch(/Sample Customer|buyer@/);
});

test("a refused post is shown, and tried again with what still waits", async () => {
  const t = await chatDesk();
  t.receiver.answer = (response) => response.writeHead(404).end("no_service");
  const [gone, kept] = [await t.ask(), await t.ask()];
  await t.pass(MINUTE_MS);
  await t.pass(MINUTE_MS);
  await t.pass(MINUTE_MS);
  expect(t.receiver.received).toHaveLength(2);
  expect((await readChat(t.desk, t.admin)).lastTry).toMatchObject({
    outcome: "refused",
    responseStatus: 404,
    errorCode: "no_service",
  });

  t.receiver.answer = (response) => response.end("ok");
  await withdrawRefund(t.desk, { actor: t.users.support, refundId: gone.id });
  await t.pass(5 * MINUTE_MS);
  expect(JSON.parse(t.receiver.received[2].body).text).toContain(
    `1 refund request awaits approval: R-${kept.number}`,
  );
  await removeChat(t.desk, t.admin);
  await t.ask();
  await t.pass(HOUR_MS);
  expect(t.receiver.received).toHaveLength(3);
});

test("the URL is kept sealed, also when an answer quotes it", async () => {
  const t = await chatDesk();
  t.receiver.answer = (response, { path }) => response.writeHead(404).end(`Cannot POST ${path}`);
  await saveChat(t.desk, { ...t.admin, language: "tr" });
  const result = await testChat(t.desk, t.admin);
  expect(t.receiver.received).toMatchObject([
    { path: `/${TOKEN}`, body: expect.stringContaining("test mesajıdır") },
  ]);
  const { read } = t.desk.db;
  const kept = [result, await read.chatChannel.findMany(), await read.auditEvent.findMany()];
  expect(JSON.stringify(kept)).not.toContain(TOKEN);
  await expect(testChat(t.desk, t.admin)).rejects.toMatchObject({ code: "rate_limited" });
});

test("a private address, a missing one and a role below admin are refused", async () => {
  const { desk, users } = await testDesk({ jobs: [] });
  for (const url of ["http://127.0.0.1/hook", "hooks.example.com", undefined])
    await expect(saveChat(desk, { actor: users.admin, url, language: "en" })).rejects.toMatchObject({
      code: "invalid_request",
    });
  await expect(saveChat(desk, { actor: users.finance, language: "en" })).rejects.toMatchObject({
    code: "forbidden",
  });
  expect(await desk.db.read.chatChannel.count()).toBe(0);
});
