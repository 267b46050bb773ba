import { flushRequestLog } from "@/lib/features/request-log/log-request";
import { PROTOCOL_NAMES } from "@/lib/features/request-log/protocol-names";
import { protocolClients, REFUND_CALLS } from "@/tests/support/call-protocols";
import { expect, expectAccessible, screenshot, test } from "./support/fixtures";

async function makeRequests(app) {
  const clients = protocolClients(app.url, app.partner);
  await app.addPayment();
  for (const protocol of PROTOCOL_NAMES) await clients[protocol](...REFUND_CALLS[protocol]("PAY-1", 10_00));
  await clients.iyzico("POST /v2/payment/refund", {
    paymentId: "PAY-1",
    price: "99.90",
    note: "<b>bold</b>",
  });
  await clients.nobody("GET /v1/payments/PAY-9");
  await flushRequestLog(app.desk);
}

test("support finds out what a partner sent and what we answered", async ({ app, signInAs }) => {
  const page = await signInAs("support");
  await page.goto("/requests");
  await expect(page.getByText("No requests yet")).toBeVisible();
  await makeRequests(app);
  await page.getByRole("button", { name: "Refresh" }).click();
  const rows = page.locator("tbody tr");
  await expect(rows).toHaveCount(9);
  await expect(rows.first()).toContainText("API key refused");
  await expectAccessible(page);
  await screenshot(page, "requests");

  await page.getByRole("searchbox", { name: "Search requests" }).fill("R-10001");
  await expect(rows).toHaveCount(7);
  await page.getByRole("combobox", { name: "Outcome" }).selectOption("Refused");
  await expect(rows).toHaveCount(1);
  await rows.getByRole("button").click();
  const panel = page.getByRole("dialog");
  await expect(panel.getByRole("region", { name: "What we received" })).toContainText(
    '"note": "<b>bold</b>"',
  );
  await expect(panel.getByRole("region", { name: /What we answered/ })).toContainText('"errorCode": "5093"');
  await expect(panel).toContainText("IYZWSv2 [redacted]");
  await expectAccessible(page);
  await screenshot(page, "request");

  await expect(page).toHaveURL(/request=/);
  await page.reload();
  await expect(panel).toContainText("refund_amount_exceeds_remaining");
  await page.keyboard.press("Escape");
  await page.getByRole("button", { name: "Clear filters" }).click();
  await expect(rows).toHaveCount(9);
});

test("in Turkish, a partner's request leads to its refund", async ({ app, signInAs }) => {
  await makeRequests(app);
  const page = await signInAs("finance", { locale: "tr-TR" });
  await page.goto(`/requests?partner=${app.partner.actor.id}`);
  await expect(page.locator("tbody tr")).toHaveCount(8);
  await screenshot(page, "requests-tr");
  await page.getByRole("button", { name: "POST /api/payment/PAY-1/refund" }).click();
  const panel = page.getByRole("dialog");
  await expect(panel).toContainText("Yanıt anındaki durum: Onay bekliyor");
  const { id } = await app.refund("R-10003");
  await expect(panel.getByRole("link", { name: "R-10003" })).toHaveAttribute("href", `/refunds/${id}`);
  await screenshot(page, "request-tr");
});
