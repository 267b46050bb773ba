import { z } from "zod";
import { maskedLine } from "@/lib/base/text/schemas";
import type { Settings } from "@/lib/platform/context/settings";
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
