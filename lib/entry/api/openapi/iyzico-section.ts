import * as iyzico from "@/lib/providers/iyzico/wire";
import { EXAMPLE_PAYMENT } from "./our-sections";
import { CANCEL, change, GET_PAYMENT, READ_THE_BODY, REFUND, section } from "./protocol-parts";

export const IYZICO = section(
  "iyzico",
  [
    "Use iyzico's own client, which signs each request. A refund that needs approval is refused.",
    "Her isteği imzalayan iyzico istemcisini kullanın. Onay gerektiren iadeler reddedilir.",
  ],
  {
    security: ["iyzico"],
    errorSchema: iyzico.iyzicoAnswerSchema,
    operations: [
      change(
        {
          id: "iyzicoRefundItem",
          route: `POST ${iyzico.IYZICO_PATHS.refundItem}`,
          summary: ["Refund an item", "Ürünü iade et"],
          body: {
            schema: iyzico.iyzicoItemRefundRequestSchema,
            example: { paymentTransactionId: `${EXAMPLE_PAYMENT}-1`, price: 10.5 },
          },
        },
        iyzico.iyzicoAnswerSchema,
      ),
      change(
        {
          id: "iyzicoRefundPayment",
          route: `POST ${iyzico.IYZICO_PATHS.refundPayment}`,
          summary: REFUND,
          body: {
            schema: iyzico.iyzicoPaymentRefundRequestSchema,
            example: { paymentId: EXAMPLE_PAYMENT, price: 10.5 },
          },
        },
        iyzico.iyzicoAnswerSchema,
      ),
      change(
        {
          id: "iyzicoCancel",
          route: `POST ${iyzico.IYZICO_PATHS.cancel}`,
          summary: CANCEL,
          body: { schema: iyzico.iyzicoCancelRequestSchema, example: { paymentId: EXAMPLE_PAYMENT } },
        },
        iyzico.iyzicoAnswerSchema,
      ),
      {
        id: "iyzicoGetPayment",
        route: `POST ${iyzico.IYZICO_PATHS.detail}`,
        summary: GET_PAYMENT,
        body: { schema: iyzico.iyzicoDetailRequestSchema, example: { paymentId: EXAMPLE_PAYMENT } },
        responses: { 200: [iyzico.iyzicoDetailSchema, READ_THE_BODY] },
      },
      {
        id: "iyzicoReport",
        route: `GET ${iyzico.IYZICO_PATHS.report}`,
        summary: ["Get a payment with its refunds", "Ödemeyi iadeleriyle getir"],
        query: { schema: iyzico.iyzicoDetailRequestSchema, example: { paymentId: EXAMPLE_PAYMENT } },
        responses: { 200: [iyzico.iyzicoReportSchema, READ_THE_BODY] },
      },
      {
        id: "iyzicoTest",
        route: `GET ${iyzico.IYZICO_PATHS.test}`,
        summary: ["Check the service", "Servisi denetle"],
        security: [],
        responses: { 200: [iyzico.iyzicoEnvelopeSchema, ["It works.", "Çalışıyor."]] },
      },
    ],
  },
);
