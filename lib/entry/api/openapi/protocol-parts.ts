import type { z } from "zod";
import type { Operation, Section, Words } from "./operation";
import { IDEMPOTENCY_KEY } from "./our-sections";

export const REFUND: Words = ["Refund a payment", "Ödemeyi iade et"];
export const CANCEL: Words = ["Cancel a payment on the day of sale", "Ödemeyi satış günü iptal et"];
export const GET_PAYMENT: Words = ["Get a payment", "Ödemeyi getir"];
export const READ_THE_BODY: Words = [
  "The outcome is in the body, and may be a refusal.",
  "Sonuç gövdededir ve ret de olabilir.",
];
export const FOUND: Words = ["It was found.", "Bulundu."];

export function section(
  name: string,
  [en, tr]: Words,
  rest: Omit<Section, "name" | "title" | "description">,
): Section {
  const description: Words = [
    `For code that was written for ${name}: change its base URL and keys. ${en}`,
    `${name} için yazılmış kodlar içindir; temel URL’yi ve anahtarları değiştirmeniz yeterlidir. ${tr}`,
  ];
  return { name, title: [`${name} protocol`, `${name} protokolü`], description, ...rest };
}

/** A route that makes a refund and says in the body of a 200 how it went. */
export function change(operation: Omit<Operation, "responses">, answer: z.ZodType): Operation {
  const parameters = [...(operation.parameters ?? []), IDEMPOTENCY_KEY];
  return { ...operation, parameters, responses: { 200: [answer, READ_THE_BODY] } };
}
