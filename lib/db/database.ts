import "server-only";
import type { FilteredList } from "./indexed-filter";
import type { Prisma, PrismaClient } from "./models";

export type ModelKey = Uncapitalize<Prisma.ModelName>;

type ReadMethod =
  `find${"First" | "Unique"}${"" | "OrThrow"}` | "findMany" | "count" | "aggregate" | "groupBy";

/** Prisma's models without their writing methods. A `Tx` is one too. */
export type Reader = { readonly [Key in ModelKey]: Pick<PrismaClient[Key], ReadMethod> };

export type Models = { readonly [Key in ModelKey]: PrismaClient[Key] };

/** Stores rows that are collected during a write and saved together just before its commit. */
export interface Journal<Entry> {
  name: string;
  /**
   * Runs after all other statements and under one database-wide lock, so entries are in commit order. Other journals
   * may be saved at the same time, so no two share a table.
   */
  save(models: Models, entries: Entry[]): Promise<void>;
}

/**
 * What a write holds until it commits. Take a lock before reading what it guards. A refund is guarded by its
 * payment; "name" is for a rule that spans rows, such as "the last admin stays".
 */
export type Lock = { payment: string } | { account: string } | { name: string };

export interface Tx extends Models {
  /** Answers "held" when the write had the target to itself all along, so that earlier reads still stand. */
  lock(target: Lock): Promise<"held" | "taken">;
  /** Locks a payment unless another write holds it. For claiming work, which can take something else instead. */
  claim(paymentId: string): Promise<"held" | "taken" | "busy">;
  /** Whether a write that could end now should: others wait for it, or a longer one would gain nothing. */
  shouldEnd(): boolean;
  append<Entry>(journal: Journal<Entry>, entry: Entry): void;
  afterCommit(callback: () => void): void;
}

export const MAX_LISTED_MATCHES = 3000;

export interface PaymentMatches {
  where: Prisma.PaymentWhereInput;
  /** Their ids, when there are at most `MAX_LISTED_MATCHES`. */
  ids?: string[];
  /** No match is later. A scan in list order can start there. */
  latest?: { paidAt: Date; id: string };
}

/** Throws if the stored hash of the encryption key is not that of this process's key. */
export type CheckKey = (keyCheck: string | null) => void;

export interface Database {
  /** Committed data, on a connection that cannot write. */
  readonly read: Reader;
  /** Runs several reads against one moment. Keep it short: snapshots may wait for each other. */
  snapshot<Result>(work: (reader: Reader) => Promise<Result>): Promise<Result>;
  /**
   * The only way to change data. Resolves once the change is on disk; if `work` throws, none of it happened.
   * `work` may run more than once, so it does nothing but use `tx`: no network call and no other write.
   */
  write<Result>(work: (tx: Tx) => Promise<Result>): Promise<Result>;
  /** A list's filters as Prisma conditions, written so that this database fills a page soon. */
  planListFilters(list: FilteredList): Promise<object[]>;
  /** The payments whose search text holds each of these folded runs of three or more characters. */
  paymentsMatching(words: readonly string[]): Promise<PaymentMatches>;
  /** Runs writes that erase personal data, and then clears what it cheaply can of the old bytes. */
  erasing<Result>(work: () => Promise<Result>): Promise<Result>;
  close(): Promise<void>;
}
