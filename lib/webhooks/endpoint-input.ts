import { z } from "zod";
import type { Settings } from "@/lib/desk/settings";
import { maskedLine } from "@/lib/text/schemas";
import { outboundUrlSchema } from "./outbound-url";

export const endpointFormatSchema = z.enum(["standard", "paytalya", "payporter"]);

export type EndpointFormat = z.output<typeof endpointFormatSchema>;

/** What an admin can change. The format is not among it: deliveries that wait are already in the old one. */
export interface EndpointFields {
  url: string;
  description?: string | null;
}

export function endpointFieldsSchema(settings: Settings): z.ZodType<EndpointFields> {
  return z.strictObject({ url: outboundUrlSchema(settings), description: maskedLine(200).nullish() });
}
