import type { Words } from "./operation";

const CHARGEBACK_REFERENCE: Words = [
  "The bank's or your id for it, unique within the payment.",
  "Bankanın veya sizin verdiğiniz, ödeme içinde benzersiz kimlik.",
];
const CHARGEBACK_AMOUNT: Words = [
  "What the bank took back, without its fee, in minor units.",
  "Bankanın geri aldığı tutar; masraf hariç, alt birim cinsinden.",
];

/**
 * What each field of our API means. A field takes the longest ending of its full name that is listed:
 * "Refund.items.amount", else "items.amount", else "amount".
 */
export const FIELD_WORDS: Record<string, Words> = {
  id: ["Our id.", "Bizdeki kimliği."],
  currency: ["An ISO 4217 code, such as TRY.", "TRY gibi bir ISO 4217 kodu."],
  sandbox: [
    "Whether it is on a test account, where no real money moves.",
    "Gerçek para hareketi olmayan bir test hesabında olup olmadığı.",
  ],
  createdAt: ["When we recorded it.", "Kaydedildiği an."],
  data: ["The rows of this page.", "Bu sayfanın satırları."],
  nextCursor: [
    "The `cursor` of the next page. Null on the last.",
    "Sonraki sayfanın `cursor` değeri. Son sayfada null.",
  ],

  reference: [
    "Your id for the payment, unique among yours.",
    "Ödemeye verdiğiniz, ödemeleriniz içinde benzersiz kimlik.",
  ],
  amount: ["What was paid, in minor units.", "Ödenen tutar; alt birim (kuruş) cinsinden."],
  refunded: ["The total of the refunds that succeeded.", "Başarılı iadelerin toplamı."],
  reserved: ["The total of the refunds that are still open.", "Henüz sonuçlanmamış iadelerin toplamı."],
  refundable: ["The most that can still be refunded.", "Hâlâ iade edilebilecek en yüksek tutar."],
  chargedBack: [
    "The total of the chargebacks that are open or lost.",
    "Açık veya kaybedilmiş ters ibrazların toplamı.",
  ],
  hold: [
    "Why refunds of the payment are not sent. More reasons may be added. `contradicted`: the provider's answer contradicts one of them. `chargeback`: they do not all fit beside one. `duplicate`: it may be a second record of a sale. `reported_refund`: a file tells of a refund that may be one of them. `provider_notice`: the provider tells of a refund that fits none of them. `sale_differs`: the provider has the sale otherwise. `sale_unread`: it could not be read there. `restore`: a restored backup awaits its check.",
    "Ödemenin iadelerinin neden gönderilmediği. Yeni nedenler eklenebilir. `contradicted`: sağlayıcının yanıtı iadelerden biriyle çelişiyor. `chargeback`: ters ibrazdan sonra hepsi sığmıyor. `duplicate`: kayıt mükerrer olabilir. `reported_refund`: bir dosyada bildirilen iade bunlardan biri olabilir. `provider_notice`: sağlayıcı hiçbiriyle uyuşmayan bir iade bildirdi. `sale_differs`: satış sağlayıcıda farklı. `sale_unread`: satış sağlayıcıdan sorgulanamadı. `restore`: geri yüklenen yedek kontrol bekliyor.",
  ],
  shipping: [
    "The part of `amount` that paid for shipping. It is a line of its own, with the payment's reference and `:shipping`.",
    "`amount` içindeki kargo ücreti. Ayrı bir satırdır; referansı, ödemenin referansı ve `:shipping` ekidir.",
  ],
  retiredAt: [
    "When it was retired. It is `failed` from then on.",
    "Kayıttan düşüldüğü an. O andan sonra durumu `failed` olur.",
  ],
  paidAt: ["When the sale was made, with its UTC offset.", "Satışın yapıldığı an; UTC farkıyla birlikte."],
  orderId: ["Your order number.", "Sipariş numaranız."],
  providerReference: [
    "The provider's id for it, which a connector needs to send its refunds.",
    "Sağlayıcıdaki kimliği. İadeleri gönderebilmek için gerekir.",
  ],
  installmentCount: ["The number of instalments.", "Taksit sayısı."],
  commission: ["The provider's commission, in minor units.", "Sağlayıcının komisyonu; alt birim cinsinden."],
  customer: ["Who paid. Staff can search by it.", "Ödeyen kişi. Personel bu bilgilerle arama yapabilir."],
  "customer.id": ["Your id for the customer.", "Müşteriye verdiğiniz kimlik."],
  "customer.name": ["The customer's name.", "Müşterinin adı."],
  email: ["The customer's e-mail address.", "Müşterinin e-posta adresi."],
  card: ["The card that paid.", "Ödemenin yapıldığı kart."],
  maskedPan: [
    "Such as `454360******1234`. A full card number is refused.",
    "`454360******1234` gibi. Tam kart numarası reddedilir.",
  ],
  holderName: ["The name on the card.", "Kartın üzerindeki ad."],
  scheme: ["Such as VISA or TROY.", "VISA veya TROY gibi."],
  "card.type": ["Such as CREDIT or DEBIT.", "CREDIT veya DEBIT gibi."],
  items: ["The lines of the sale.", "Satışın ürünleri."],
  "items.reference": [
    "Your id for the line, unique among all of your payments.",
    "Ürüne verdiğiniz, tüm ödemeleriniz içinde benzersiz kimlik.",
  ],
  kind: [
    "A `discount` lowers the items in proportion, and has nothing to refund.",
    "`discount`, ürünleri orantılı olarak düşürür; kendisinin iade edilecek tutarı yoktur.",
  ],
  "items.name": ["What was sold.", "Satılan ürün veya hizmet."],
  quantity: ["The units sold.", "Satılan adet."],
  refundedQuantity: ["The units that have been refunded.", "İade edilen adet."],
  reservedQuantity: ["The units in open refunds.", "Açık iadelerdeki adet."],
  listedAmount: ["The line total as you listed it.", "Bildirdiğiniz ürün toplamı."],
  taxRate: [
    "The rate of the KDV that the amount includes, as a percentage with at most three decimals: 20 for 20%, not 0.2. 0 means no KDV, and null that the rate is not known.",
    "Tutara dahil KDV’nin oranı; en çok üç ondalık basamaklı yüzde: %20 için 0.2 değil, 20. 0 KDV olmadığını, null oranın bilinmediğini gösterir.",
  ],
  shippingTaxRate: ["The `taxRate` of the shipping line.", "Kargo satırının `taxRate` değeri."],
  "Correction.items.taxRate": [
    "A percentage, such as 20. Left out, the line keeps its rate; null removes it. The KDV of the line's refunds is worked out anew, also of those that are open or paid.",
    "20 gibi bir yüzde. Verilmezse ürünün oranı korunur; null oranı kaldırır. Açık veya ödenmiş olanlar dahil, ürünün iadelerindeki KDV yeniden hesaplanır.",
  ],
  refunds: ["Every refund of the payment, oldest first.", "Ödemenin tüm iadeleri; eskiden yeniye."],
  "Payment.status": [
    "It changes with a refund only when that succeeds.",
    "İade yalnızca başarılı olduğunda bu durumu değiştirir.",
  ],
  "Payment.providerAccount": ["The id of the provider account.", "Sağlayıcı hesabının kimliği."],
  "Payment.items.amount": [
    "The line's share of what was really paid.",
    "Ürünün, gerçekten ödenen tutardaki payı.",
  ],
  "NewPayment.status": [
    "Only a `captured` payment can be refunded.",
    "Yalnızca `captured` ödemeler iade edilebilir.",
  ],
  providerAccount: [
    "The id or name of an account that you may use.",
    "Kullanabildiğiniz bir hesabın kimliği veya adı.",
  ],
  "NewPayment.providerAccount": [
    "The id or name of an account that you may use, if not your default.",
    "Varsayılan hesabınız değilse, kullanabildiğiniz bir hesabın kimliği veya adı.",
  ],
  "items.amount": [
    "The line total; negative for a discount. If the lines do not add up to the payment, the difference is spread in proportion.",
    "Ürün toplamı; indirim için negatif. Ürünlerin toplamı ödemeyi tutmazsa fark orantılı dağıtılır.",
  ],
  "NewPayment.items.reference": [
    "Your id for the line, unique among all of your payments. By default the payment's reference and `:1`, `:2` and so on.",
    "Ürüne verdiğiniz, tüm ödemeleriniz içinde benzersiz kimlik. Verilmezse ödemenin referansına `:1`, `:2` gibi ekler getirilir.",
  ],
  "Settlement.status": ["The outcome of the sale.", "Satışın sonucu."],
  "Settlement.amount": [
    "What was captured, if less than the pending amount.",
    "Bekleyen tutardan azsa, tahsil edilen tutar.",
  ],
  "Correction.reason": [
    "Why the record was wrong. Staff see it in the timeline.",
    "Kaydın neden hatalı olduğu. Personel bunu geçmişte görür.",
  ],
  "Correction.items": [
    "All lines of the sale. One that keeps its reference keeps its id and its refunds.",
    "Satışın tüm ürünleri. Referansı değişmeyen ürünün kimliği ve iadeleri korunur.",
  ],
  "Retirement.reason": ["Why it should not have been recorded.", "Neden kaydedilmemesi gerektiği."],
  chargebacks: [
    "Every chargeback of the payment, oldest first.",
    "Ödemenin tüm ters ibrazları; eskiden yeniye.",
  ],
  "chargebacks.reference": CHARGEBACK_REFERENCE,
  "chargebacks.amount": CHARGEBACK_AMOUNT,
  "chargebacks.status": [
    "Only one that is `won` does not count.",
    "Yalnızca `won` durumundakiler hesaba katılmaz.",
  ],
  "NewChargeback.reference": CHARGEBACK_REFERENCE,
  "NewChargeback.amount": CHARGEBACK_AMOUNT,
  "ChargebackVerdict.status": ["`won` if the money came back to you.", "Para size geri döndüyse `won`."],

  payment: ["The payment's id or reference.", "Ödemenin kimliği veya referansı."],
  full: ["Refund all that remains.", "Kalanın tamamını iade eder."],
  reason: [
    "The code of one of the business's reasons, or your own words.",
    "İşletmenin iade nedenlerinden birinin kodu veya kendi ifadeniz.",
  ],
  note: [
    "Your note, shown to staff with the refund. Notes that staff write are never returned.",
    "Notunuz; personele iadeyle birlikte gösterilir. Personelin yazdığı notlar döndürülmez.",
  ],
  returnedAt: [
    "When the goods came back. `dueAt` counts from it.",
    "Ürünün geri geldiği an. `dueAt` buradan hesaplanır.",
  ],
  payout: [
    "The bank account to pay. Only for a payment on a manual account.",
    "Ödeme yapılacak banka hesabı. Yalnızca elle ödeme hesabındaki ödemeler için.",
  ],
  "payout.iban": ["Spaces, dashes and lower case are accepted.", "Boşluk, tire ve küçük harf kabul edilir."],
  "payout.holderName": ["The account holder's name.", "Hesap sahibinin adı."],
  maskedIban: [
    "The IBAN's country and last four characters, if it is paid to one. When staff add or change it, the refund returns to `awaiting_approval`.",
    "İade bir IBAN’a ödeniyorsa ülke kodu ve son dört karakteri. Personel IBAN eklerse veya değiştirirse iade `awaiting_approval` durumuna döner.",
  ],
  "NewRefund.amount": ["What to refund, in minor units.", "İade edilecek tutar; alt birim cinsinden."],
  "NewRefund.currency": ["If given, it must be the payment's.", "Verilirse ödemenin para birimi olmalıdır."],
  "NewRefund.items": [
    "The lines to refund, each with either `quantity` or `amount`.",
    "İade edilecek ürünler; her birinde `quantity` ya da `amount` bulunur.",
  ],
  "NewRefund.items.reference": ["The line's reference or id.", "Ürünün referansı veya kimliği."],
  "NewRefund.items.quantity": ["The units to refund.", "İade edilecek adet."],
  "NewRefund.items.amount": ["What to refund of the line.", "Üründen iade edilecek tutar."],

  number: [
    "The short number that staff see, such as R-10482.",
    "Personelin gördüğü kısa numara; R-10482 gibi.",
  ],
  "Refund.status": [
    "Only `succeeded` means paid. `unknown` means that the provider's answer was lost: it may have paid, so do not request it again.",
    "Yalnızca `succeeded` ödendi demektir. `unknown` sağlayıcının yanıtının alınamadığını gösterir; ödenmiş olabilir, yeniden talep etmeyin.",
  ],
  version: [
    "Starts at 1 and grows with each change of status.",
    "1’den başlar ve her durum değişikliğinde artar.",
  ],
  method: [
    "`void` cancels a whole sale on its day; `credit` pays back. Until it is sent, the expected one.",
    "`void` satışın tamamını aynı gün iptal eder; `credit` geri öder. Gönderilene kadar öngörülen yöntemdir.",
  ],
  "Refund.amount": ["The refund's amount, in minor units.", "İade tutarı; alt birim cinsinden."],
  requestedAmount: [
    "Above `amount` only when the provider paid some of the lines.",
    "Yalnızca sağlayıcı ürünlerin bir kısmını ödediyse `amount` değerinden büyüktür.",
  ],
  paymentId: ["Our id of the payment.", "Ödemenin bizdeki kimliği."],
  paymentReference: ["Your reference of the payment.", "Ödemeye verdiğiniz referans."],
  "Refund.items": ["How the amount falls on the payment's lines.", "Tutarın ödemenin ürünlerine dağılımı."],
  "Refund.items.quantity": [
    "The units returned; 0 when asked for by amount.",
    "İade edilen adet; tutarla istendiyse 0.",
  ],
  "Refund.items.amount": ["The line's part of the refund.", "Ürünün iadedeki payı."],
  taxes: [
    "The KDV that the refund includes, by rate. Lines with no known rate are left out. A correction of the payment can change it, without an event.",
    "İadeye dahil KDV; orana göre. Oranı bilinmeyen ürünler yer almaz. Ödeme düzeltilirse olay üretmeden değişebilir.",
  ],
  "taxes.taxRate": ["A percentage, such as 20.", "20 gibi bir yüzde."],
  "taxes.amount": [
    "What is refunded at this rate: `net` plus `tax`.",
    "Bu oranla iade edilen tutar: `net` ile `tax` toplamı.",
  ],
  "taxes.net": ["That amount without its KDV.", "Bu tutarın KDV hariç kısmı."],
  "taxes.tax": ["The KDV, in minor units.", "KDV; alt birim cinsinden."],
  source: [
    "Where it was requested. `outside` was made at the provider and recorded afterwards.",
    "Talebin geldiği yer. `outside`, sağlayıcıda yapılıp sonradan kaydedilen iadedir.",
  ],
  parentId: [
    "The refund that this one repeats, or whose unpaid lines it holds.",
    "Bu iadenin yinelediği veya ödenmeyen ürünlerini taşıdığı iade.",
  ],
  owedAmount: [
    "What the customer is still owed after this refund failed. It falls to 0, without an event, once that is paid another way, requested again or closed.",
    "Bu iade başarısız olduktan sonra müşteriye kalan borç. Başka yolla ödendiğinde, yeniden talep edildiğinde veya kapatıldığında olay üretmeden 0 olur.",
  ],
  replacedById: [
    "The refund that took over or paid what this failed one owed.",
    "Bu başarısız iadenin borcunu devralan veya ödeyen iade.",
  ],
  approvalsRequired: ["How many people must approve it.", "Gereken onay sayısı."],
  approvalsGiven: ["How many have.", "Verilen onay sayısı."],
  waitingFor: [
    "What a `scheduled` refund waits for. `earlier_refund` also stands for the payment's `hold`.",
    "`scheduled` durumundaki iadenin neyi beklediği. `earlier_refund`, ödemenin `hold` nedenini de kapsar.",
  ],
  waitingUntil: ["When that wait ends, if it is known.", "Biliniyorsa bu beklemenin biteceği an."],
  providerRefundId: ["The provider's id for the refund.", "İadenin sağlayıcıdaki kimliği."],
  resultCode: ["The provider's or bank's result code.", "Sağlayıcının veya bankanın sonuç kodu."],
  resultMessage: ["The provider's or bank's message.", "Sağlayıcının veya bankanın mesajı."],
  authCode: ["The bank's authorisation code.", "Bankanın provizyon kodu."],
  bankReference: [
    "What the customer can quote to their bank.",
    "Müşterinin bankasına iletebileceği referans.",
  ],
  statusUrl: [
    "The customer's page for this refund, which opens without signing in. It changes when staff revoke it. Null in an event of a worker that has no `PUBLIC_URL`.",
    "Bu iadenin, giriş yapmadan açılan müşteri sayfası. Çalışanlar bağlantıyı geçersiz kılarsa değişir. `PUBLIC_URL` ayarı olmayan bir işleyicinin yazdığı olayda null olur.",
  ],
  dueAt: [
    "When the customer should have the money at the latest.",
    "Müşteriye en geç ödeme yapılması gereken an.",
  ],
  settledAt: ["When it reached a final status.", "Kesin sonuca ulaştığı an."],

  "Event.type": ["`refund.` and the new status.", "`refund.` ve yeni durum."],
  timestamp: ["When the change happened.", "Değişikliğin gerçekleştiği an."],
  "Event.data": ["The refund as the change left it.", "İadenin değişiklikten hemen sonraki hâli."],

  "Problem.type": ["Always `about:blank`.", "Her zaman `about:blank`."],
  title: ["The name of the HTTP status.", "HTTP durumunun adı."],
  "Problem.status": ["The HTTP status.", "HTTP durum kodu."],
  code: ["The stable name of the problem, for programs.", "Hatanın değişmeyen adı; programlar içindir."],
  detail: ["A sentence for people. It may change.", "İnsanlar için bir açıklama. Değişebilir."],
  requestId: ["Support finds the request by it.", "Destek ekibi isteği bununla bulur."],
  errors: ["The wrong fields, with `invalid_request`.", "`invalid_request` hatasında hatalı alanlar."],
  field: ["The field's path, such as `items.0.amount`.", "Alanın yolu; `items.0.amount` gibi."],
  refundableQuantity: ["The most units that can still be refunded.", "Hâlâ iade edilebilecek en fazla adet."],
  minimum: ["The lowest amount that would be accepted.", "Kabul edilebilecek en düşük tutar."],
  item: ["The reference of the line at fault.", "Hataya konu ürünün referansı."],
  itemName: ["The name of the line at fault.", "Hataya konu ürünün adı."],
  "Problem.reference": ["The reference at fault.", "Hataya konu referans."],
  paymentStatus: ["The payment's status.", "Ödemenin durumu."],
  message: ["What is wrong with it.", "Alandaki hata."],
  "Health.status": [
    "`degraded` takes requests, but sends no refund until a worker runs.",
    "`degraded` durumunda istekler alınır, ancak arka plan işleyicisi çalışana kadar iade gönderilmez.",
  ],
  worker: [
    "Whether a worker has been heard from lately.",
    "Arka plan işleyicisinden yakın zamanda haber alınıp alınmadığı.",
  ],
  sending: [
    "Present while all sending is paused after a restore.",
    "Geri yüklemeden sonra tüm gönderim duraklatılmışken bulunur.",
  ],
  database: ["Whether the database answers.", "Veritabanının yanıt verip vermediği."],
};
