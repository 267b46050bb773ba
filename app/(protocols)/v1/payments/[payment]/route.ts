export { getPaytalyaPayment as GET } from "@/lib/providers/paytalya/serve";
