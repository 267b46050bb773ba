import { z } from "zod";
import { compactIban, ibanProblem } from "@/lib/base/iban/read-iban";
import { lineOfText } from "@/lib/base/text/schemas";

const MAX_TYPED_IBAN_LENGTH = 100;
const MAX_HOLDER_NAME_LENGTH = 140;

export const payoutSchema = z.strictObject({
  iban: z
    .string()
    .max(MAX_TYPED_IBAN_LENGTH)
    .overwrite(compactIban)
    .superRefine((iban, context) => {
      const message = ibanProblem(iban);
      if (message) context.addIssue({ code: "custom", message });
    }),
  // The name is shown to all staff, so an IBAN or a card number must not slip into it.
  holderName: lineOfText(MAX_HOLDER_NAME_LENGTH).refine(
    (name) => name.replace(/\D/g, "").length < 10,
    "Give the account holder's name, not a number",
  ),
});

/** The bank account to which a refund is paid. The IBAN is compact and has been checked. */
export type Payout = z.output<typeof payoutSchema>;

/** A form's two fields as they were typed. `payoutSchema` judges their values. */
export const typedPayoutSchema = z.strictObject({ iban: z.string(), holderName: z.string() });
