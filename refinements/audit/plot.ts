// Bounded data for pictures of an audit: where it fails, and how far off it is at each magnitude.
import type { Operation } from "../../spec/core/format.ts";
import { floorLog2 } from "../../spec/numerics/exact.ts";
import { terrainOf } from "../cases/terrain.ts";
import { operandName } from "../operands.ts";

/** Some bits of an operand, whose value numbers the rows or the columns of the grid. */
export interface Axis {
  readonly operand: string;
  readonly lowestBit: number;
  readonly bits: number;
}

export interface Plot {
  readonly x: Axis;
  readonly y: Axis;
  /** The cells that have any cases. */
  readonly cells: readonly {
    readonly x: number;
    readonly y: number;
    readonly cases: number;
    readonly failures: number;
  }[];
  /** The worst error among the failures whose exact results lie from 2^log2 up to the next bin. */
  readonly errors: readonly { readonly log2: number; readonly ulps: number }[];
}

const AXIS_BITS = 5;
const MOST_BINS = 256;

/** The top bits of the first two operands. A single operand gives its top bits and those after them. */
export class Chart {
  readonly x: Axis;
  readonly y: Axis;
  /** In an enumeration, aligned runs of this many cases share a cell. */
  readonly runLength: number;
  readonly #second: number;
  readonly #binWidth: number;

  constructor({ operands, result }: Operation) {
    const axis = (k: number, top: number): Axis => {
      const bits = Math.min(AXIS_BITS, top);
      return { operand: operandName(k, operands.length), lowestBit: top - bits, bits };
    };
    this.#second = operands.length > 1 ? 1 : 0;
    this.x = axis(0, operands[0].width);
    this.y = axis(this.#second, operands[1]?.width ?? this.x.lowestBit);
    this.runLength = 2 ** operands.slice(2).reduce((bits, { width }) => bits + width, this.y.lowestBit);
    const { least, largest } = terrainOf(result);
    this.#binWidth = Math.ceil((floorLog2(largest) - floorLog2(least) + 1) / MOST_BINS);
  }

  cellOf(words: readonly bigint[]): number {
    const read = ({ lowestBit, bits }: Axis, word: bigint): number =>
      Number(BigInt.asUintN(bits, word >> BigInt(lowestBit)));
    return (read(this.x, words[0]) << AXIS_BITS) | read(this.y, words[this.#second]);
  }

  binOf(log2: number): number {
    return Math.floor(log2 / this.#binWidth) * this.#binWidth;
  }
}

export function coordinatesOf(cell: number): { x: number; y: number } {
  return { x: cell >> AXIS_BITS, y: cell % 2 ** AXIS_BITS };
}
