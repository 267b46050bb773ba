import type { LookupAddress } from "node:dns";
import { lookup } from "node:dns/promises";
import type { LookupFunction } from "node:net";
import { isAllowedAddress } from "./outbound-address";

export class BlockedAddress extends Error {
  constructor(readonly address: string) {
    super(`${address} is a private address`);
  }
}

type Resolve = (hostname: string) => Promise<LookupAddress[]>;

const resolving = new Map<string, Promise<LookupAddress[]>>();

/** Node resolves names on a few shared threads. Asked once at a time, a slow name can hold only one of them. */
function resolveOnce(hostname: string): Promise<LookupAddress[]> {
  const answer =
    resolving.get(hostname) ?? lookup(hostname, { all: true }).finally(() => resolving.delete(hostname));
  resolving.set(hostname, answer);
  return answer;
}

/** Gives a socket only the allowed addresses of a name. It connects to what was checked, so the name cannot change between. */
export function guardedLookup(
  allowedRanges: readonly string[],
  resolve: Resolve = resolveOnce,
): LookupFunction {
  return (hostname, options, callback) => {
    resolve(hostname).then(
      (found) => {
        const allowed = found.filter(({ address }) => isAllowedAddress(address, allowedRanges));
        const [first] = allowed;
        if (!first) callback(new BlockedAddress(found[0]?.address ?? hostname), []);
        else if (options.all) callback(null, allowed);
        else callback(null, first.address, first.family);
      },
      (error: NodeJS.ErrnoException) => callback(error, []),
    );
  };
}
