// Compares a batch with a fast backend, for enumerations too large for the spec. The backend only clears
// cases: whether one has failed is for the spec to say.
import type { Kernel } from "../../impl/backend.ts";
import { limbCount, loadWord, storeWord } from "../../impl/batch.ts";
import { isBinary } from "../../spec/binary/format.ts";
import { INVALID } from "../../spec/core/flags.ts";
import type { Format } from "../../spec/core/format.ts";
import { ones } from "../../spec/numerics/integer.ts";
import { type Answers, answerAt, type Batch, emptyAnswers, NO_FLAGS, wordsAt } from "./implementation.ts";
import { type Ledger, observe } from "./ledger.ts";
import type { Observation } from "./rivals.ts";
import { invalidIntegers, type Standard } from "./standard.ts";

/** The spec confirms and classifies this many failures of a chunk. Further ones are only counted. */
const MOST_CONFIRMED = 2048;
/** Rivals are tried on the confirmed failures and on every case at this stride, which is prime. */
const RIVAL_STRIDE = 16_381;
/** Flags that no backend gives, so that a case with a fault is never cleared. */
const FAULTED = 0xfe;

/** Cases are compared in blocks of up to this many, and one by one only where a block differs. */
const BLOCK = 8192;

const PREFIX_BITS = 16;
const [NUMBER, QUIET, SIGNALLING, UNSURE] = [0, 1, 2, 3];

/** What the words that begin with each prefix are. In a binary format, its two ends show what lies between. */
function kindsByPrefix(format: Format): Uint8Array {
  const rest = Math.max(format.width - PREFIX_BITS, 0);
  const kindOf = (word: bigint): number => {
    const value = format.decode(word);
    if (value.kind !== "nan") return NUMBER;
    return value.signalling ? SIGNALLING : QUIET;
  };
  return Uint8Array.from({ length: 2 ** (format.width - rest) }, (_, prefix) => {
    const first = BigInt(prefix) << BigInt(rest);
    const kind = kindOf(first);
    if (rest === 0) return kind;
    return kind === kindOf(first | ones(rest)) && (kind === NUMBER || isBinary(format)) ? kind : UNSURE;
  });
}

/** Whether two arrays of one type agree from `from` to `to`, at the speed of memcmp. */
function agreeOn<Words extends Uint8Array | Uint32Array>(
  x: Words,
  y: Words,
  from: number,
  to: number,
): boolean {
  const bytes = ({ buffer, BYTES_PER_ELEMENT: size }: Words): Buffer =>
    Buffer.from(buffer, from * size, (to - from) * size);
  return bytes(x).equals(bytes(y));
}

export class Oracle {
  readonly #standard: Standard;
  readonly #kernel: Kernel;
  readonly #limbs: number;
  readonly #expected: Answers;
  readonly #noFlags: Uint8Array;
  readonly #kinds: Uint8Array;
  readonly #invalidIntegers: Uint32Array;
  #confirmed = 0;
  /** The operands of a case on which the backend itself differs from the spec. */
  disagreement: bigint[] | undefined;

  constructor(standard: Standard, kernel: Kernel, capacity: number) {
    const { operation } = standard;
    this.#standard = standard;
    this.#kernel = kernel;
    this.#limbs = limbCount(operation.result);
    this.#expected = emptyAnswers(operation, capacity);
    this.#noFlags = this.#expected.flags.slice();
    this.#kinds = kindsByPrefix(operation.result);
    const integers = invalidIntegers(standard);
    this.#invalidIntegers = new Uint32Array(integers.length * this.#limbs);
    for (const [i, word] of integers.entries()) storeWord(this.#invalidIntegers, i, this.#limbs, word);
  }

  startChunk(): void {
    this.#confirmed = 0;
  }

  /** Judges the cases of a batch, which starts at `start` in the enumeration. Runs of `runLength` share a cell of the chart. */
  compare(batch: Batch, answers: Answers, ledger: Ledger, start: number, runLength: number): void {
    const { count } = batch;
    this.#kernel.batch(batch.operands, this.#expected.results, this.#expected.flags, count);
    if (!this.#standard.flags) answers.flags.fill(NO_FLAGS);
    for (const i of answers.faults.keys()) answers.flags[i] = FAULTED;
    for (let from = 0; from < count; ) {
      const to = Math.min(count, from + BLOCK, from + runLength - ((start + from) % runLength)) | 0;
      let failures = 0;
      const suspect = this.#isClear(answers, from, to) ? to : this.#nextSuspect(answers, from, to);
      for (let i = suspect; i < to; i = this.#nextSuspect(answers, i + 1, to)) {
        if (this.#hasFailed(batch, answers, ledger, i)) failures++;
      }
      ledger.count(wordsAt(this.#standard.operation, batch, from), to - from, failures);
      from = to;
    }
    for (let i = start % RIVAL_STRIDE; ledger.hasRivals && i < count; i += RIVAL_STRIDE) {
      if (this.#nextSuspect(answers, i, i + 1) > i) ledger.examine(this.#observe(batch, answers, i));
    }
  }

  #isClear({ results, flags }: Answers, from: number, to: number): boolean {
    const due = this.#expected;
    const areFlagsClear = agreeOn(flags, this.#noFlags, from, to) || agreeOn(flags, due.flags, from, to);
    return areFlagsClear && agreeOn(results, due.results, from * this.#limbs, to * this.#limbs);
  }

  /** The first case from `from` that the backend does not clear, or `to`. */
  #nextSuspect({ results, flags }: Answers, from: number, to: number): number {
    const { results: dueResults, flags: dueFlags } = this.#expected;
    for (let i = from; i < to; i++) {
      if (flags[i] !== NO_FLAGS && flags[i] !== dueFlags[i]) return i;
      if (!this.#isSameWord(results, i, dueResults, i) && !this.#isAllowed(results, i)) return i;
    }
    return to;
  }

  #isSameWord(words: Uint32Array, i: number, others: Uint32Array, j: number): boolean {
    const limbs = this.#limbs;
    for (let k = 0; k < limbs; k++) if (words[i * limbs + k] !== others[j * limbs + k]) return false;
    return true;
  }

  #kindAt(words: Uint32Array, i: number): number {
    const { width } = this.#standard.operation.result;
    const rest = Math.max(width - PREFIX_BITS, 0);
    const at = i * this.#limbs + (rest >> 5);
    const shift = rest & 31;
    return this.#kinds[
      ((words[at] >>> shift) | (shift > PREFIX_BITS ? words[at + 1] << (32 - shift) : 0)) & 0xffff
    ];
  }

  /** Whether another word than the backend's is surely right too: a NaN that matches, or an invalid integer. */
  #isAllowed(results: Uint32Array, i: number): boolean {
    const integers = this.#invalidIntegers;
    if (integers.length > 0) {
      const isInvalid = (this.#expected.flags[i] & INVALID) !== 0;
      return (
        isInvalid && (this.#isSameWord(results, i, integers, 0) || this.#isSameWord(results, i, integers, 1))
      );
    }
    const got = this.#kindAt(results, i);
    const due = this.#kindAt(this.#expected.results, i);
    if (got === NUMBER || got === UNSURE || due === NUMBER || due === UNSURE) return false;
    return this.#standard.nan === "any" || (this.#standard.nan === "class" && got === due);
  }

  /** Only NaNs and invalid operations leave any freedom, so any other suspect differs from the backend for certain. */
  #isSurelyWrong({ results, flags }: Answers, i: number): boolean {
    if (flags[i] === FAULTED) return true;
    if ((this.#expected.flags[i] & INVALID) !== 0) return false;
    return this.#kindAt(this.#expected.results, i) === NUMBER || this.#kindAt(results, i) === NUMBER;
  }

  #hasFailed(batch: Batch, answers: Answers, ledger: Ledger, i: number): boolean {
    if (this.#confirmed >= MOST_CONFIRMED && answers.stoppedAt !== i + 1 && this.#isSurelyWrong(answers, i)) {
      ledger.unconfirmed++;
      return true;
    }
    const { operation, context } = this.#standard;
    const words = wordsAt(operation, batch, i);
    const { word, flags } = operation.apply(words, context);
    if (word !== loadWord(this.#expected.results, i, this.#limbs) || flags !== this.#expected.flags[i])
      this.disagreement ??= words;
    const observation = this.#observe(batch, answers, i);
    ledger.examine(observation);
    if (!observation.passed) this.#confirmed++;
    return !observation.passed;
  }

  #observe(batch: Batch, answers: Answers, i: number): Observation {
    const { operation } = this.#standard;
    return observe(this.#standard, wordsAt(operation, batch, i), answerAt(operation, answers, i));
  }
}
