import { ALLOW_LOOPBACK, type Receiver, startReceiver } from "@/tests/support/webhook-receiver";
import { test as base } from "./fixtures";

export { expect } from "./fixtures";

/** Adds a partner's server on loopback, and lets deliveries reach it. */
export const test = base.extend<{ receiver: Receiver }>({
  deskOptions: { environment: ALLOW_LOOPBACK },
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  receiver: async ({}, use) => {
    const receiver = await startReceiver();
    await use(receiver);
    await receiver.close();
  },
});
