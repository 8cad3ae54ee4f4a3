/** A solver's answer. A model gives values by the names in the query; bit-vectors are read as unsigned. */
export type Reply =
  | { readonly status: "unsat" | "unknown" }
  | { readonly status: "sat"; readonly model: Readonly<Record<string, string>> };

const DEFINITION =
  /\(define-fun\s+(v\d+)\s+\(\)\s+(?:Int|\(_\s+BitVec\s+\d+\))\s+(#[xb][\da-f]+|\(_\s+bv\d+|\(-\s+\d+|\d+)/gi;

/** Reads what `(get-model)` prints. */
export function readModel(text: string): Reply {
  const entries = [...text.matchAll(DEFINITION)].map(([, name, value]) => [
    name,
    value.replace(/^#/, "0").replace(/\(|_|bv|\s/g, ""),
  ]);
  return { status: "sat", model: Object.fromEntries(entries) };
}
