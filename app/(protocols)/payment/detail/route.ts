export { getIyzicoDetail as POST } from "@/lib/providers/iyzico/serve-look-up";
