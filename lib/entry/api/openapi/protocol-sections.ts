import { z } from "zod";
import { pagingShape } from "@/lib/db/page";
import * as netahsilat from "@/lib/providers/netahsilat/wire";
import * as paynet from "@/lib/providers/paynet/wire";
import * as payporter from "@/lib/providers/payporter/wire";
import * as paytalya from "@/lib/providers/paytalya/wire";
import { IYZICO } from "./iyzico-section";
import {
  EXAMPLE_PAYMENT,
  IDEMPOTENCY_KEY,
  LIST_WORDS,
  PAYMENT_IN_PATH,
  REFUND_IN_PATH,
} from "./our-sections";
import { CANCEL, change, FOUND, GET_PAYMENT, READ_THE_BODY, REFUND, section } from "./protocol-parts";
import { pageOf } from "./response-schemas";

const optionalText = z.string().optional();

const PAYTALYA = section("Paytalya", ["Amounts are in kuruş.", "Tutarlar kuruş cinsindendir."], {
  security: ["bearer"],
  errorSchema: paytalya.paytalyaErrorSchema,
  operations: [
    {
      id: "paytalyaRefund",
      route: "POST /v1/payments/{payment}/refunds",
      summary: REFUND,
      description: [
        "Without `amount`, all that remains is refunded.",
        "`amount` verilmezse kalanın tamamı iade edilir.",
      ],
      parameters: [PAYMENT_IN_PATH, IDEMPOTENCY_KEY],
      body: {
        schema: paytalya.paytalyaRefundRequestSchema,
        example: { amount: 10_00, partnerRefundCode: "REF-1" },
      },
      responses: { 201: [paytalya.paytalyaRefundAnswerSchema, READ_THE_BODY] },
    },
    {
      id: "paytalyaGetRefund",
      route: "GET /v1/payments/{payment}/refunds/{refund}",
      summary: ["Get a refund", "İadeyi getir"],
      parameters: [PAYMENT_IN_PATH, REFUND_IN_PATH],
      responses: { 200: [paytalya.paytalyaRefundSchema, FOUND] },
    },
    {
      id: "paytalyaGetPayment",
      route: "GET /v1/payments/{payment}",
      summary: GET_PAYMENT,
      parameters: [PAYMENT_IN_PATH],
      responses: { 200: [paytalya.paytalyaPaymentSchema, FOUND] },
    },
    {
      id: "paytalyaFindPayments",
      route: "GET /v1/payments",
      summary: ["Find or list payments", "Ödeme bul veya listele"],
      query: { schema: z.object({ partnerTxCode: optionalText, ...pagingShape }), words: LIST_WORDS },
      responses: {
        200: [
          z.union([paytalya.paytalyaPaymentSchema, pageOf(paytalya.paytalyaPaymentSchema)]),
          [
            "One payment with `partnerTxCode`, else a page of them.",
            "`partnerTxCode` verilirse tek ödeme, verilmezse bir sayfa.",
          ],
        ],
      },
    },
  ],
});

const PAYPORTER = section("PayPorter", ["Every refund waits for approval.", "Her iade onay bekler."], {
  security: ["payporterKey", "payporterSecret"],
  errorSchema: payporter.payporterErrorSchema,
  operations: [
    change(
      {
        id: "payporterRefund",
        route: "POST /api/payment/{payment}/refund",
        summary: REFUND,
        parameters: [PAYMENT_IN_PATH],
        body: { schema: payporter.payporterRefundRequestSchema, example: { amount: 10.5, currency: "TRY" } },
      },
      payporter.payporterPaymentSchema,
    ),
    change(
      {
        id: "payporterCancel",
        route: "POST /api/payment/{payment}/cancel",
        summary: CANCEL,
        parameters: [PAYMENT_IN_PATH],
      },
      payporter.payporterPaymentSchema,
    ),
    {
      id: "payporterGetPayment",
      route: "GET /api/payment/{payment}",
      summary: ["Get a payment or a refund", "Ödemeyi veya iadeyi getir"],
      parameters: [
        {
          ...PAYMENT_IN_PATH,
          words: [
            "A payment's id or reference, or a refund's id.",
            "Ödemenin kimliği veya referansı ya da iadenin kimliği.",
          ],
        },
      ],
      responses: { 200: [payporter.payporterPaymentSchema, FOUND] },
    },
  ],
});

const PAYNET = section("Paynet", ["Amounts are in hundredths.", "Tutarlar yüz ile çarpılarak yazılır."], {
  security: ["paynet"],
  errorSchema: paynet.paynetErrorSchema,
  operations: [
    change(
      {
        id: "paynetRefund",
        route: `POST ${paynet.PAYNET_PATHS.refund}`,
        summary: REFUND,
        description: [
          'Without `amount`, or with `"0"`, all that remains is refunded. Code 0 says that the request was taken; the verdict is posted to `succeedUrl`.',
          '`amount` verilmezse veya `"0"` ise kalanın tamamı iade edilir. 0 kodu talebin alındığını gösterir; sonuç `succeedUrl` adresine gönderilir.',
        ],
        body: {
          schema: paynet.paynetRefundRequestSchema,
          example: { xact_id: EXAMPLE_PAYMENT, amount: "1000" },
        },
      },
      paynet.paynetAnswerSchema,
    ),
    {
      id: "paynetCheck",
      route: `POST ${paynet.PAYNET_PATHS.check}`,
      summary: GET_PAYMENT,
      body: { schema: paynet.paynetCheckRequestSchema, example: { xact_id: EXAMPLE_PAYMENT } },
      responses: { 200: [paynet.paynetCheckSchema, FOUND] },
    },
  ],
});

const NETAHSILAT = section(
  "Netahsilat",
  ["A refund that needs approval is refused.", "Onay gerektiren iadeler reddedilir."],
  {
    security: ["netahsilat"],
    errorSchema: netahsilat.netahsilatAnswerSchema,
    operations: [
      {
        id: "netahsilatGetToken",
        route: `POST ${netahsilat.NETAHSILAT_PATHS.token}`,
        summary: ["Get a token", "Belirteç al"],
        security: [],
        body: {
          schema: netahsilat.netahsilatTokenRequestSchema,
          example: { apiKey: "rdk_…", secretKey: "rds_…" },
        },
        responses: {
          200: [netahsilat.netahsilatServedTokenSchema, ["It lasts for 48 hours.", "48 saat geçerlidir."]],
        },
      },
      change(
        {
          id: "netahsilatRefund",
          route: `POST ${netahsilat.NETAHSILAT_PATHS.refund}`,
          summary: REFUND,
          description: [
            "Without `amount` and `refundAmount`, all that remains is refunded.",
            "`amount` ve `refundAmount` verilmezse kalanın tamamı iade edilir.",
          ],
          body: {
            schema: netahsilat.netahsilatRefundRequestSchema,
            example: { referenceCode: EXAMPLE_PAYMENT, amount: 10.5 },
          },
        },
        netahsilat.netahsilatAnswerSchema,
      ),
      change(
        {
          id: "netahsilatCancel",
          route: `POST ${netahsilat.NETAHSILAT_PATHS.cancel}`,
          summary: CANCEL,
          body: {
            schema: netahsilat.netahsilatCancelRequestSchema,
            example: { referenceCode: EXAMPLE_PAYMENT },
          },
        },
        netahsilat.netahsilatAnswerSchema,
      ),
      {
        id: "netahsilatGetPayment",
        route: `GET ${netahsilat.NETAHSILAT_PATHS.transaction}`,
        summary: GET_PAYMENT,
        description: ["Give exactly one of the parameters.", "Parametrelerden yalnızca birini verin."],
        query: {
          schema: z.object({
            transactionId: optionalText,
            referenceNumber: optionalText,
            clientReferenceNumber: optionalText,
          }),
          example: { referenceNumber: EXAMPLE_PAYMENT },
        },
        responses: { 200: [netahsilat.netahsilatTransactionAnswerSchema, FOUND] },
      },
    ],
  },
);

export const PROTOCOL_SECTIONS = [PAYTALYA, PAYPORTER, IYZICO, PAYNET, NETAHSILAT];
