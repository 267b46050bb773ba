import { z } from "zod";
import { isCurrency, MAX_AMOUNT } from "./currency";
import { isTaxRate } from "./tax-rate";

export const currencySchema = z
  .string()
  .toUpperCase()
  .refine(isCurrency, "Must be an ISO 4217 currency code, such as TRY");

const wholeMinorUnits = z.int("Must be a whole number of minor units").max(Number(MAX_AMOUNT));

/** An amount of zero or more in JSON. */
export const minorUnitsSchema = wholeMinorUnits.min(0).transform(BigInt);

export const signedMinorUnitsSchema = wholeMinorUnits.min(-Number(MAX_AMOUNT)).transform(BigInt);

export const positiveMinorUnitsSchema = wholeMinorUnits.min(1, "Must be more than zero").transform(BigInt);

/** A percentage: 20 is twenty percent, and 0.2 a fifth of one. */
export const taxRateSchema = z
  .number()
  .min(0, { abort: true })
  .max(100, { abort: true })
  .refine(isTaxRate, "Must be a percentage with at most three decimals");
