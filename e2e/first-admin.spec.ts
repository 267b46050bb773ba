import { EMAIL, PASSWORD } from "@/tests/support/add-member";
import { runCommand, startCommand, startServing } from "@/tests/support/run-command";
import { expect, expectAccessible, screenshot, test } from "./support/fixtures";
import { submitPassword, userMenu } from "./support/sign-in";

test("a new installation prints a link that creates the first admin, and keeps it out of the log", async ({
  page,
}, info) => {
  const server = await startServing(["serve"], { DATA_DIR: info.outputPath("data") });
  try {
    const [link, token] = await server.printed(/http\S+#(\w+)(?=\n)/);
    await page.goto(server.url);
    await expect(page.getByText("There are no users yet.")).toBeVisible();
    await page.goto(link);
    await page.getByLabel("Full name").fill("Sample Owner");
    await page.getByLabel("E-mail address").fill(EMAIL);
    await page.getByLabel("New password").fill(PASSWORD);
    await expectAccessible(page);
    await screenshot(page, "first-admin");
    await page.getByRole("button", { name: "Save and sign in" }).click();
    await expect(page.getByRole("navigation").getByRole("link", { name: "Users" })).toBeVisible();
    await page.close();

    const { stderr: log } = await server.stop();
    expect(log).toContain("/set-password");
    expect([token, PASSWORD].filter((secret) => log.includes(secret))).toEqual([]);
  } finally {
    await server.stop();
  }
});

test("the command line adds a user and resets a password while the server runs", async ({ app, page }) => {
  const create = startCommand(
    ["user", "create", EMAIL, "--role", "finance", "--password-stdin"],
    app.environment,
  );
  create.child.stdin?.end(`${PASSWORD}\n`);
  expect(await create.ended).toMatchObject({ status: 0, stdout: `${EMAIL} can now sign in as finance.\n` });
  await page.goto("/account");
  await submitPassword(page);
  await expect(userMenu(page)).toHaveText("member");

  const reset = await runCommand(["user", "reset-password", EMAIL, "--json"], app.environment);
  await page.goto(JSON.parse(reset.stdout).link);
  await expect(page.getByLabel("E-mail address")).toHaveValue(EMAIL);

  const unknown = await runCommand(["user", "reset-password", "nobody@example.com"], app.environment);
  expect(unknown).toMatchObject({ status: 1, stderr: "No user has the address nobody@example.com.\n" });
});
