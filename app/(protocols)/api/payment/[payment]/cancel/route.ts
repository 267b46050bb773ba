export { cancelPayporterPayment as POST } from "@/lib/providers/payporter/serve";
