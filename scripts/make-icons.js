// Draws the PNG icons in public/ from icon.svg. Run it after changing that: node scripts/make-icons.js
import { Buffer } from "node:buffer";
import { readFileSync } from "node:fs";
// Next.js installs it.
import sharp from "sharp";

const rounded = readFileSync("public/icon.svg", "utf8");
// A phone cuts its own shape out of these, so their colour must reach the corners.
const square = rounded.replace(/ rx="\d+"/, "");

for (const [name, svg, size] of [
  ["icon-192", rounded, 192],
  ["icon-512", rounded, 512],
  ["icon-maskable-512", square, 512],
  ["apple-touch-icon", square, 180],
]) {
  const sized = svg.replace("<svg ", `<svg width="${size}" height="${size}" `);
  await sharp(Buffer.from(sized)).png({ palette: true }).toFile(`public/${name}.png`);
}
