import type { ProviderAccount } from "@/lib/db/models";
import { insertAccount } from "@/lib/features/provider-accounts/insert-account";
import { runWrite } from "@/lib/platform/context/write-context";
import { COMMAND_LINE } from "@/lib/platform/permissions/actor";
import { type Provider, type StandIn, startStandIn } from "@/tests/stand-ins/start-stand-in";
import type { TestDesk, TestPartner } from "./open-test-desk";

export const REACHES_STAND_INS = { environment: { OUTBOUND_ALLOWED_RANGES: "127.0.0.1" } };

export interface StandInAccount {
  provider: StandIn;
  account: ProviderAccount;
  partner: TestPartner;
}

/** A live account with one partner and no call limit, at a stand-in that the caller closes. */
export async function addStandInAccount(
  t: TestDesk,
  connector: Provider,
  name = `Sample ${connector}`,
): Promise<StandInAccount> {
  const provider = await startStandIn(connector, t.clock);
  const account = await runWrite(t.desk, COMMAND_LINE, (ctx) =>
    insertAccount(ctx, { name, connector, settings: provider.settings }),
  );
  return { provider, account, partner: await t.addPartner({ sandbox: false, accountId: account.id }) };
}
