type Product = readonly [name: string, lira: number];

export interface Shop {
  name: string;
  prefix: string;
  /** The one live partner pays by bank transfer, so no sample refund can reach a real provider. */
  sandbox: boolean;
  currency: string;
  products: readonly [Product, ...Product[]];
}

const clothes: Shop = {
  name: "Örnek Giyim",
  prefix: "GYM",
  sandbox: true,
  currency: "TRY",
  products: [
    ["Keten gömlek", 1190],
    ["Pamuklu tişört", 450],
    ["Kot pantolon", 1650],
    ["Yün kazak", 1890],
    ["Deri kemer", 720],
    ["Koşu ayakkabısı", 3400],
    ["Kaşe kaban", 5900],
    ["Çorap, üç çift", 190],
  ],
};

const electronics: Shop = {
  name: "Örnek Elektronik",
  prefix: "ELK",
  sandbox: true,
  currency: "TRY",
  products: [
    ["Kablosuz kulaklık", 2900],
    ["Şarj adaptörü", 640],
    ["Telefon kılıfı", 350],
    ["Akıllı saat", 7500],
    ["Çay makinesi", 2450],
    ["Robot süpürge", 16_900],
    ["Dizüstü bilgisayar", 54_000],
  ],
};

const exporter: Shop = {
  name: "Örnek İhracat",
  prefix: "IHR",
  sandbox: true,
  currency: "EUR",
  products: [
    ["Peştamal", 24],
    ["Bakır cezve", 38],
    ["El dokuması kilim", 420],
    ["Çini tabak", 65],
  ],
};

const furniture: Shop = {
  name: "Örnek Mobilya",
  prefix: "MOB",
  sandbox: false,
  currency: "TRY",
  products: [
    ["Çalışma masası", 6800],
    ["Kitaplık", 4200],
    ["Sandalye", 1950],
    ["Abajur", 1100],
  ],
};

export const SHOPS = { clothes, electronics, exporter, furniture };

/** Each shop as often as it sells. */
export const SHOPS_BY_SHARE: readonly [Shop, ...Shop[]] = [
  clothes,
  ...Array<Shop>(10).fill(clothes),
  ...Array<Shop>(6).fill(electronics),
  exporter,
  furniture,
  furniture,
];
