export { getPayporterPayment as GET } from "@/lib/providers/payporter/serve";
