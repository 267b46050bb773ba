import { onTestFinished } from "vitest";
import { addEndpoint } from "@/lib/features/webhooks/add-endpoint";
import type { EndpointFormat } from "@/lib/features/webhooks/endpoint-input";
import type { TestDesk } from "./open-test-desk";
import { type Receiver, startReceiver } from "./webhook-receiver";

export interface TestEndpoint {
  endpointId: string;
  secret: string;
  receiver: Receiver;
}

/** An endpoint of the test's partner, with a receiver behind it until the test ends. */
export async function testEndpoint(
  { desk, users, partner }: TestDesk,
  format: EndpointFormat = "standard",
): Promise<TestEndpoint> {
  const receiver = await startReceiver();
  onTestFinished(() => receiver.close());
  const fields = { partnerId: partner.actor.id, url: `${receiver.url}/hook?shop=1`, format };
  const { id, secret } = await addEndpoint(desk, { actor: users.admin, ...fields });
  return { endpointId: id, secret, receiver };
}
