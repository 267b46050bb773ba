import type { QueryData } from "@/lib/entry/dashboard/query-types";

export type Payment = QueryData<"payments.one">;
export type PaymentCase = Payment["cases"][number];

export interface PaymentDialogProps {
  payment: Payment;
  onClose: () => void;
}
