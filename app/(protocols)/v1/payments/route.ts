export { findPaytalyaPayments as GET } from "@/lib/providers/paytalya/serve";
