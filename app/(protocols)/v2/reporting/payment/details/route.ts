export { getIyzicoReport as GET } from "@/lib/providers/iyzico/serve-look-up";
