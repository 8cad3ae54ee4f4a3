/** A name, word or number that means nothing. The command line prints its message alone and exits 2. */
export class InputError extends RangeError {
  override readonly name = "InputError";
}

/** What `attempt` gives, or undefined if the spec refuses its input. */
export function unlessRefused<Result>(attempt: () => Result): Result | undefined {
  try {
    return attempt();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** Edits needed to turn one text into the other; swapping two neighbours counts as one. */
function editDistance(from: string, to: string): number {
  const rows = [Array.from({ length: to.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= from.length; i++) {
    const row = [i];
    for (let j = 1; j <= to.length; j++) {
      const replaced = rows[i - 1][j - 1] + (from[i - 1] === to[j - 1] ? 0 : 1);
      const isSwap = i > 1 && j > 1 && from[i - 1] === to[j - 2] && from[i - 2] === to[j - 1];
      row[j] = Math.min(
        rows[i - 1][j] + 1,
        row[j - 1] + 1,
        replaced,
        isSwap ? rows[i - 2][j - 2] + 1 : replaced,
      );
    }
    rows.push(row);
  }
  return rows[from.length][to.length];
}

/** `text` in quotes, cut short and with control characters escaped, so that it is safe in a message. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 57)}...` : text);
}

/** The error for a `kind` of name that is not among `known`, with the nearest one that is. */
export function unknownName(kind: string, given: string, known: readonly string[], advice = ""): InputError {
  const distances = known.map((name) => editDistance(given.slice(0, 60).toLowerCase(), name.toLowerCase()));
  const nearest = known[distances.indexOf(Math.min(...distances))];
  const suggestion = nearest === undefined ? "" : ` Did you mean ${nearest}?`;
  const choices = known.length > 1 && known.length <= 12 ? ` Choose from ${known.join(", ")}.` : "";
  return new InputError(`Unknown ${kind} ${quoted(given)}.${suggestion}${choices}${advice && ` ${advice}`}`);
}
