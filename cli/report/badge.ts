import { html, type Markup } from "./markup.ts";
import { MARKS, type Mark } from "./matrix.ts";

/** A verdict's symbol, with a count or a word after it. Shape and border differ as well as colour. */
export function badge(mark: Mark, text?: string | number): Markup {
  const { symbol, meaning } = MARKS[mark];
  const label = typeof text === "number" ? `${text} ${meaning}` : (text ?? meaning);
  return html`<span class="mark ${mark}" role="img" aria-label="${label}">${symbol}${text !== undefined && ` ${text}`}</span>`;
}
