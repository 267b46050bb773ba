import type { ModelKey, Reader } from "./database";
import type { Prisma } from "./models";

export const MODES = ["live", "test"] as const;

/** Live data is real money. Test data is all that is on a test account. */
export type Mode = (typeof MODES)[number];

/** The partners whose every request and file is test data. A mixed one's may be about real money, so they are live. */
export const TEST_ONLY_PARTNERS = { sandbox: true, mixed: false } satisfies Prisma.PartnerWhereInput;

const ID = { select: { id: true } } as const;
const idsOf = (rows: { id: string }[]): string[] => rows.map(({ id }) => id);

type Filters = {
  [Name in Prisma.ModelName as Uncapitalize<Name>]?: () => Promise<
    Prisma.TypeMap["model"][Name]["operations"]["findMany"]["args"]["where"]
  >;
};

/** The rows of each table that belong to a mode. A table that is not here is shared, or is read through one that is. */
function filtersOf(whole: Reader, mode: Mode): Filters {
  const test = mode === "test";
  const own = { sandbox: test };
  const fixed =
    <Where>(where: Where) =>
    () =>
      Promise.resolve(where);
  const accounts = async (): Promise<string[]> =>
    idsOf(await whole.providerAccount.findMany({ where: { test }, ...ID }));
  const partners = async (): Promise<string[]> =>
    idsOf(
      await whole.partner.findMany({ where: test ? TEST_ONLY_PARTNERS : { NOT: TEST_ONLY_PARTNERS }, ...ID }),
    );
  return {
    payment: fixed(own),
    refund: fixed(own),
    dailyTotal: fixed(own),
    closedMonth: fixed(own),
    paymentCase: fixed({ payment: own }),
    chargeback: fixed({ payment: own }),
    proposal: fixed({ refund: own }),
    debtEntry: fixed({ refund: own }),
    approval: fixed({ refund: own }),
    providerAccount: fixed({ test }),
    providerNotice: fixed({ account: { test } }),
    payoutRun: fixed({ account: { test } }),
    accountSync: fixed({ account: { test } }),
    // A mixed partner has payments in both.
    partner: fixed(test ? own : { NOT: TEST_ONLY_PARTNERS }),
    reconciledDay: async () => ({ providerAccountId: { in: await accounts() } }),
    // A request with an unknown key is of neither mode. The negation keeps a list on the index that it chose.
    apiRequest: async () => ({
      OR: [{ partnerId: null }, { NOT: { partnerId: { notIn: await partners() } } }],
    }),
    fileJob: async () => ({
      OR: [
        { partnerId: { in: await partners() } },
        { partnerId: null, providerAccountId: { in: await accounts() } },
        { partnerId: null, providerAccountId: null },
      ],
    }),
  };
}

const SCOPE = Symbol.for("refund-desk.mode");

type Scoped = Reader & { [SCOPE]?: { whole: Reader; mode: Mode } };
type Arguments = { where?: { AND?: object | object[] } } | undefined;
type Methods = Record<string, (args: Arguments) => Promise<unknown>>;

function filtered(model: Methods, filter: () => Promise<object | undefined>): Methods {
  return new Proxy<Methods>(
    {},
    {
      get: (_, method: string) => async (args: Arguments) => {
        const AND = [args?.where?.AND ?? [], (await filter()) ?? []].flat();
        return model[method]?.({ ...args, where: { ...args?.where, AND } });
      },
    },
  );
}

/** A reader that finds only the rows of one mode, whatever it is asked. Included relations are not filtered. */
export function readerInMode(reader: Reader, mode: Mode): Reader {
  const whole = inBothModes(reader);
  const filters = filtersOf(whole, mode);
  return new Proxy({ [SCOPE]: { whole, mode } } as Scoped, {
    get(scoped, key: ModelKey | typeof SCOPE) {
      if (key === SCOPE) return scoped[SCOPE];
      const filter = filters[key];
      return filter ? filtered(whole[key] as unknown as Methods, filter) : whole[key];
    },
  });
}

/** Null for a reader that finds both. */
export function modeOfReader(reader: Scoped): Mode | null {
  return Object.hasOwn(reader, SCOPE) ? (reader[SCOPE]?.mode ?? null) : null;
}

/** For what is about the whole installation, and for probes that an index must answer alone. */
export function inBothModes(reader: Scoped): Reader {
  return (Object.hasOwn(reader, SCOPE) && reader[SCOPE]?.whole) || reader;
}
