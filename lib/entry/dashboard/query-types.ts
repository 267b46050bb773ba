import type { z } from "zod";
import type { Json } from "./json";
import type { QUERIES } from "./queries";
import type { Query } from "./queries/define-query";

type Areas = typeof QUERIES;

export type QueryName = { [Area in keyof Areas]: `${Area}.${keyof Areas[Area] & string}` }[keyof Areas];

type QueryOf<Name> = Name extends `${infer Area extends keyof Areas}.${infer Key}`
  ? Extract<Areas[Area][Key & keyof Areas[Area]], Query>
  : never;

export type QueryInput<Name extends QueryName> = z.input<QueryOf<Name>["input"]>;
export type QueryData<Name extends QueryName> = Json<Awaited<ReturnType<QueryOf<Name>["run"]>>>;

/** A query's name with its input. It is also the query's key in TanStack Query. */
export type QueryCall = { [Name in QueryName]: readonly [Name, QueryInput<Name>] }[QueryName];
