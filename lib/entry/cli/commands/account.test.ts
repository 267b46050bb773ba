import { expect, test } from "vitest";
import { readStoredSettings } from "@/lib/core/sending/account-settings";
import { runCommand } from "@/tests/support/run-command";
import { testDesk } from "@/tests/support/test-desk";

const SETTINGS = { baseUrl: "http://127.0.0.1:9", apiKey: "sample-key", secretKey: "sample-secret" };

async function setUp() {
  const t = await testDesk();
  const create = (args, input = JSON.stringify(SETTINGS)) =>
    runCommand(["account", "create", "Cards", "--json", ...args], t.environment, input);
  return { t, create };
}

test("account create makes the partner's default account, beside an open installation", async () => {
  const { t, create } = await setUp();
  const { stdout } = await create(["--connector", "iyzico", "--partner", t.partner.actor.id, "--test"]);
  const { accountId, ...rest } = JSON.parse(stdout);
  expect(rest).toEqual({});
  const account = await t.desk.db.read.providerAccount.findUniqueOrThrow({ where: { id: accountId } });
  expect(account).toMatchObject({ name: "Cards", connector: "iyzico", test: true });
  expect(readStoredSettings(t.desk, account)).toEqual(SETTINGS);
  const { id } = await t.addPayment();
  expect(await t.desk.db.read.payment.findUnique({ where: { id } })).toMatchObject({
    providerAccountId: accountId,
  });
  expect(await t.desk.db.read.accountGrant.count()).toBe(2);
});

test("account create says what is wrong, shows no key and leaves nothing behind", async () => {
  const { t, create } = await setUp();
  const live = ["--connector", "iyzico", "--partner", t.partner.actor.id];
  const good = [...live, "--test"];
  const events = await t.desk.db.read.auditEvent.count();
  for (const [args, input, words] of [
    [live, undefined, /sandbox partner can use only test accounts\. Add --test/],
    [
      good,
      JSON.stringify({ ...SETTINGS, baseUrl: "https://api.iyzipay.com" }),
      /live system.* Leave out --test/,
    ],
    [good, JSON.stringify({ ...SETTINGS, secretKey: " " }), /iyzico also needs these settings: secretKey\./],
    [["--connector", "iyzico", "--partner", "nobody"], undefined, /No partner has this id/],
    [good, '{"apiKey": sample-secret}', /must be a JSON object/],
    [good, "", /also needs these settings: baseUrl, apiKey, secretKey\./],
    [good, JSON.stringify({ ...SETTINGS, secret: "x" }), /takes only these settings: baseUrl/],
  ]) {
    const { status, stdout, stderr } = await create(args, input);
    expect({ status, stdout, stderr }).toEqual({
      status: 1,
      stdout: "",
      stderr: expect.stringMatching(words),
    });
    expect(stderr).not.toContain("sample-secret");
  }
  expect(await t.desk.db.read.providerAccount.count()).toBe(1);
  expect(await t.desk.db.read.auditEvent.count()).toBe(events);
});
