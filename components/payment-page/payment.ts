import type { QueryData } from "@/lib/dashboard/query-types";

export type Payment = QueryData<"payments.one">;
export type PaymentCase = Payment["cases"][number];

export interface PaymentDialogProps {
  payment: Payment;
  onClose: () => void;
}
