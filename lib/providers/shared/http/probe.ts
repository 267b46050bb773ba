import type { ConnectionTest } from "@/lib/core/sending/connector";
import type { Client, ProviderRequest } from "./client";
import type { Failure, Readable } from "./sort-result";

/** What a failed request says about a connection. */
export function testResultOf({
  status,
  failure,
}: {
  status: number | null;
  failure: Failure;
}): ConnectionTest {
  const detail = failure.message ?? null;
  if (status === null) return { result: "unreachable", detail };
  if (failure.outcome === "unknown") return { result: "unexpected_answer", detail };
  return { result: failure.cause === "settings" ? "credentials_refused" : "reachable", detail };
}

/**
 * Asks for a payment that does not exist. "Not found" proves the keys only if the same question without them is
 * refused, since a server may well say it before it looks at any key.
 */
export async function probe(
  client: Client,
  request: ProviderRequest,
  isProviders: (reply: Readable) => boolean,
): Promise<ConnectionTest> {
  const reply = await client.request(request);
  if (reply.failure) return testResultOf(reply);
  const detail = `HTTP ${reply.status}`;
  if (!isProviders(reply)) return { result: "unexpected_answer", detail };
  const { status } = await client.request({ ...request, headers: {} });
  return status === 401 ? { result: "credentials_accepted", detail: null } : { result: "reachable", detail };
}
