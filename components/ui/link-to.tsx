import type { ReactNode } from "react";
import { Link } from "./link";

/** Makes a link of a tag in a message, for `t.rich`. */
export function linkTo(href: string): (words: ReactNode) => ReactNode {
  return function TextLink(words) {
    return (
      <Link href={href} className="link">
        {words}
      </Link>
    );
  };
}
