export { getPaytalyaRefund as GET } from "@/lib/providers/paytalya/serve";
