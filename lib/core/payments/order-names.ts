/** Shopify writes order 1001 as "#1001", and a provider or another file may have been given either. */
export const bareName = (name: string | null | undefined): string => name?.replace(/^#(?=[^#])/, "") ?? "";

/** Each name with and without "#". */
export const spellingsOf = (names: readonly string[]): string[] => [
  ...new Set(names.flatMap((name) => [name, bareName(name), `#${bareName(name)}`])),
];
