import { expect, test, vi } from "vitest";
import { testDesk } from "@/tests/support/test-desk";
import { sentRefund } from "@/tests/support/webhook-desk";
import { eventJson, eventsJson } from "./event-json";

test("an event is given as it was stored, and a damaged one is logged and hides no other", async () => {
  const t = await testDesk();
  await sentRefund(t);
  const logged = vi.spyOn(t.desk.log, "error").mockReturnValue();
  const [first, ...others] = await t.desk.db.read.refundEvent.findMany({ orderBy: { seq: "asc" } });
  const damaged = { ...first, payload: '{"amount":"30"}' };

  expect(() => eventJson(damaged)).toThrow("RefundEvent.payload");
  const listed = eventsJson(t.desk, [damaged, ...others]).map(({ data }) => JSON.stringify(data));
  expect(listed).toEqual([others[0].payload, others[1].payload]);
  expect(logged.mock.calls).toMatchObject([[{ eventId: first.id }, expect.any(String)]]);
});
