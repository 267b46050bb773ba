// Starts Vendure from the folder in which the benchmark installed it, with paid orders to refund.
import { randomUUID } from "node:crypto";
import { createRequire } from "node:module";
import { join } from "node:path";
import BetterSqlite3 from "better-sqlite3";

const [folder, database, orderCount] = process.argv.slice(2);
const vendure = createRequire(join(folder, "package.json"))("@vendure/core");
const { populateInitialData } = createRequire(join(folder, "package.json"))("@vendure/core/cli/populate");

const password = randomUUID();
const instant = new vendure.PaymentMethodHandler({
  code: "instant",
  description: [{ languageCode: "en", value: "Settles at once" }],
  args: {},
  createPayment: (_context, _order, amount) => ({ amount, state: "Settled" }),
  settlePayment: () => ({ success: true }),
  createRefund: () => ({ state: "Settled" }),
});

const app = await vendure.bootstrap({
  apiOptions: { hostname: "127.0.0.1", port: 0 },
  authOptions: { tokenMethod: "bearer", superadminCredentials: { identifier: "bench", password } },
  logger: new vendure.DefaultLogger({ level: vendure.LogLevel.Error }),
  paymentOptions: { paymentMethodHandlers: [instant] },
  dbConnectionOptions: {
    type: "better-sqlite3",
    driver: BetterSqlite3,
    database,
    synchronize: true,
    enableWAL: true,
    prepareDatabase: (sqlite) => sqlite.pragma("synchronous = FULL"),
  },
});

await populateInitialData(app, {
  defaultLanguage: "en",
  defaultZone: "Sample",
  countries: [{ name: "Türkiye", code: "TR", zone: "Sample" }],
  taxRates: [{ name: "None", percentage: 0 }],
  shippingMethods: [{ name: "Post", price: 0 }],
  paymentMethods: [{ name: "instant", handler: { code: "instant", arguments: [] } }],
  collections: [],
});

const context = await app.get(vendure.RequestContextService).create({ apiType: "admin" });
const connection = app.get(vendure.TransactionalConnection);
const orders = app.get(vendure.OrderService);
const translations = [{ languageCode: "en", name: "Sample", slug: "sample", description: "" }];
const product = await app.get(vendure.ProductService).create(context, { translations });
const [variant] = await app
  .get(vendure.ProductVariantService)
  .create(context, [
    { productId: product.id, sku: "sample", price: 4000_00, trackInventory: "FALSE", translations },
  ]);
const customer = await app
  .get(vendure.CustomerService)
  .createOrUpdate(context, { emailAddress: "sample@example.com", firstName: "Sample", lastName: "Customer" });

const paymentIds = [];
while (paymentIds.length < Number(orderCount)) {
  await connection.withTransaction(context, async (inside) => {
    const { id } = await orders.create(inside);
    await orders.addCustomerToOrder(inside, id, customer);
    await orders.addItemToOrder(inside, id, variant.id, 1);
    await orders.setShippingMethod(inside, id, [1]);
    await orders.transitionToState(inside, id, "ArrangingPayment");
    const paid = await orders.addPaymentToOrder(inside, id, { method: "instant", metadata: {} });
    if (paid.errorCode) throw new Error(JSON.stringify(paid));
    paymentIds.push((await orders.getOrderPayments(inside, id))[0].id);
  });
}

const [{ synchronous }] = await connection.rawConnection.query("PRAGMA synchronous");
const [{ journal_mode }] = await connection.rawConnection.query("PRAGMA journal_mode");
if (synchronous !== 2 || journal_mode !== "wal")
  throw new Error("Vendure does not sync each commit to a WAL");
process.send({ port: app.getHttpServer().address().port, password, paymentIds });
