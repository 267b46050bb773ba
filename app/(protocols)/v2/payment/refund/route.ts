export { refundIyzicoPayment as POST } from "@/lib/providers/iyzico/serve";
