import { z } from "zod";
import { pagingShape } from "@/lib/db/page";
import * as iyzico from "@/lib/providers/iyzico/wire";
import * as netahsilat from "@/lib/providers/netahsilat/wire";
import * as paynet from "@/lib/providers/paynet/wire";
import * as payporter from "@/lib/providers/payporter/wire";
import * as paytalya from "@/lib/providers/paytalya/wire";
import type { Operation, Section, Words } from "./operation";
import {
  EXAMPLE_PAYMENT,
  IDEMPOTENCY_KEY,
  LIST_WORDS,
  PAYMENT_IN_PATH,
  REFUND_IN_PATH,
} from "./our-sections";
import { pageOf } from "./response-schemas";

const REFUND: Words = ["Refund a payment", "Ödemeyi iade et"];
const CANCEL: Words = ["Cancel a payment on the day of sale", "Ödemeyi satış günü iptal et"];
const GET_PAYMENT: Words = ["Get a payment", "Ödemeyi getir"];
const READ_THE_BODY: Words = [
  "The outcome is in the body, and may be a refusal.",
  "Sonuç gövdededir ve ret de olabilir.",
];
const FOUND: Words = ["It was found.", "Bulundu."];
const optionalText = z.string().optional();

function section(
  name: string,
  [en, tr]: Words,
  rest: Omit<Section, "name" | "title" | "description">,
): Section {
  const description: Words = [
    `For code that was written for ${name}: change its base URL and keys. ${en}`,
    `${name} için yazılmış kodlar içindir; temel URL’yi ve anahtarları değiştirmeniz yeterlidir. ${tr}`,
  ];
  return { name, title: [`${name} protocol`, `${name} protokolü`], description, ...rest };
}

/** A route that makes a refund and says in the body of a 200 how it went. */
function change(operation: Omit<Operation, "responses">, answer: z.ZodType): Operation {
  const parameters = [...(operation.parameters ?? []), IDEMPOTENCY_KEY];
  return { ...operation, parameters, responses: { 200: [answer, READ_THE_BODY] } };
}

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

const IYZICO = section(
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
          summary: ["Refund an item", "Kalemi iade et"],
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
          200: [netahsilat.netahsilatTokenAnswerSchema, ["It lasts for 48 hours.", "48 saat geçerlidir."]],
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
