import type { z } from "zod";
import type { ProblemCode } from "./problem-codes";
import type { SecurityName } from "./security-schemes";

/** The reference's text stands beside what it describes, since the dashboard's messages all go to the browser. */
export type Words = readonly [en: string, tr: string];

export interface Parameter {
  name: string;
  in: "path" | "header";
  required: boolean;
  words: Words;
  schema?: z.ZodType;
  example?: string;
}

export interface Operation {
  /** Generated clients name their methods after it: never change one. */
  id: string;
  route: `${"GET" | "POST" | "PATCH"} /${string}`;
  summary: Words;
  description?: Words;
  /** In place of its section's. */
  security?: SecurityName[];
  parameters?: Parameter[];
  query?: { schema: z.ZodObject; words?: Record<string, Words>; example?: Record<string, string> };
  body?: { schema: z.ZodType; example: object; isOptional?: boolean };
  responses: Record<number, [schema: z.ZodType, words: Words]>;
  /** Beside those that every route of our API can give. */
  problems?: ProblemCode[];
}

export interface Section {
  name: string;
  title: Words;
  description: Words;
  /** All of these together. */
  security: SecurityName[];
  /** A provider's error body. Without one, errors are our problem documents. */
  errorSchema?: z.ZodType;
  operations: Operation[];
}
