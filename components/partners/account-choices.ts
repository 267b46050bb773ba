import type { AccountChoice } from "@/lib/partners/list-account-choices";

/** The simulated bank pays nobody, so it is not offered to a live partner. */
export function choicesFor(accounts: readonly AccountChoice[], sandbox: boolean): AccountChoice[] {
  return accounts.filter(({ connector }) => sandbox || connector !== "sandbox");
}

/** Sandbox data is marked as a test on every screen, but only the connector decides whether money moves. */
export function reachesProvider({ connector }: AccountChoice): boolean {
  return connector !== "sandbox" && connector !== "manual";
}
