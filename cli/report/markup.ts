// Text that came from users stays text in whatever it is written into.

/** Markup that is already safe. The `html` tag makes it; construct it directly only from text that no user wrote. */
export class Markup {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

const ENTITIES: Readonly<Record<string, string>> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "'": "&#39;",
};

/** Characters that XML 1.0 cannot hold even as references: most controls, lone surrogates and two non-characters. */
const UNWRITABLE = /[^\t\n\r\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

function escaped(text: string): string {
  return text.replace(UNWRITABLE, "\ufffd").replace(/[&<>"']/g, (character) => ENTITIES[character]);
}

export type Content = Markup | string | number | false | undefined | readonly Content[];

function rendered(content: Content): string {
  if (content instanceof Markup) return content.text;
  if (content === undefined || content === false) return "";
  return typeof content === "object" ? content.map(rendered).join("") : escaped(String(content));
}

/** A template for HTML or XML in which every value is escaped unless it is Markup. Quote all attributes. */
export function html(pieces: TemplateStringsArray, ...values: Content[]): Markup {
  return new Markup(pieces.reduce((text, piece, i) => text + rendered(values[i - 1]) + piece));
}

/** Text on one line of Markdown, safe in a heading, a list or a table cell. */
export function markdownText(text: string): string {
  return text
    .replace(/\s+/g, " ")
    .replace(/[&<>]/g, (character) => ENTITIES[character])
    .replace(/[\\`*_[\]|~$]|^[#+=-]|(?<=^\d+)[.)]|:(?=\/\/)|(?<=www)\.|@/g, "\\$&");
}

/** A fenced block that its content cannot close. */
export function markdownBlock(language: string, text: string): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = "`".repeat(longest + 1);
  return `${fence}${language}\n${text}\n${fence}`;
}
