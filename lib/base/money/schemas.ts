import { z } from "zod";
import { isCurrency, MAX_AMOUNT } from "./currency";

export const currencySchema = z
  .string()
  .toUpperCase()
  .refine(isCurrency, "Must be an ISO 4217 currency code, such as TRY");

const wholeMinorUnits = z.int("Must be a whole number of minor units").max(Number(MAX_AMOUNT));

/** An amount of zero or more in JSON. */
export const minorUnitsSchema = wholeMinorUnits.min(0).transform(BigInt);

export const signedMinorUnitsSchema = wholeMinorUnits.min(-Number(MAX_AMOUNT)).transform(BigInt);

export const positiveMinorUnitsSchema = wholeMinorUnits.min(1, "Must be more than zero").transform(BigInt);
