export { refundIyzicoItem as POST } from "@/lib/providers/iyzico/serve";
