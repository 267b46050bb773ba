export { createPaytalyaRefund as POST } from "@/lib/providers/paytalya/serve";
