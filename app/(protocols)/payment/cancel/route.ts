export { cancelIyzicoPayment as POST } from "@/lib/providers/iyzico/serve";
