// Replaces a call by what its contract promises, once the contract is shown to apply there.
import { applies, isSame, type Promised } from "../../contract.ts";
import { and, isZero } from "../../ir/logic.ts";
import { isConstant, type Term, TRUE, variable } from "../../ir/term.ts";
import type { Theorem } from "../../theorem.ts";
import { fromMagnitude, fromSigned, isPlain } from "../double/double.ts";
import { call, callBody } from "../interpret/calls.ts";
import { get, keysOf } from "../interpret/properties.ts";
import type { Lifter } from "../lifter.ts";
import {
  bigintValue,
  booleanValue,
  isObject,
  numberValue,
  optionsOf,
  SymbolicBigint,
  SymbolicBoolean,
  SymbolicNumber,
  type Value,
} from "../values.ts";
import { unknownIn } from "./unknowns.ts";

interface Contract {
  readonly claim: Theorem;
  readonly promise: Promised;
}

/** One replaced call, with copies of its inputs and result that no lifted code can reach. */
interface Instance extends Contract {
  readonly reached: Term;
  readonly inputs: Value;
  readonly result: Value;
}

/** The calls of one function. Its contracts are tried in the order listed. */
export class ContractCalls {
  /** While a contract is being applied, its own mentions of the function mean the function. */
  isActive = false;
  private readonly contracts: Contract[] = [];
  private readonly instances: Instance[] = [];
  private readonly hidden = new Map<Term, Term>();

  constructor(private readonly lifter: Lifter) {}

  add(claim: Theorem, promise: Promised): void {
    this.contracts.push({ claim, promise });
  }

  replace(fn: object, self: Value, args: readonly Value[], index = 0): Value {
    const { lifter } = this;
    const contract = this.contracts[index];
    if (contract === undefined) {
      return lifter.refuse(
        `a call outside the domain or precondition of the contract ${this.contracts[0].claim.name}`,
      );
    }
    const { claim, promise } = contract;
    const inputs = this.actively(() => call(lifter, promise.match, undefined, args));
    const fits = this.actively(() => {
      const rebuilt = call(lifter, promise.call, undefined, [inputs]);
      return and(
        lifter.hints.test(applies, claim, inputs),
        lifter.hints.test(isSame, rebuilt, lifter.createArray(args)),
      );
    });
    return lifter.branch(
      fits,
      () => this.actively(() => this.promised(contract, fn, args, inputs)),
      () => this.replace(fn, self, args, index + 1),
    );
  }

  private actively<T>(body: () => T): T {
    this.isActive = true;
    try {
      return body();
    } finally {
      this.isActive = false;
    }
  }

  /** Lifts the body for its effects and its result. If it cannot be lifted, whatever it may have written is stale. */
  private runBody(fn: object, args: readonly Value[], isOptional: boolean): { value: Value } | undefined {
    const { lifter } = this;
    const [state, { throws, limits }] = [lifter.save(), lifter];
    const written = lifter.outside.cells.map((cell) => [cell, lifter.read(cell)] as const);
    Object.assign(lifter, { throws: [], limits: [], path: state.path.assuming(TRUE) });
    // The contract was proved for calls that find nothing left by their caller.
    lifter.forget(lifter.outside.cells);
    const arrival = lifter.attempt(() => callBody(lifter, fn, undefined, args));
    const isSkipped =
      isOptional && lifter.limits.length > 0 && lifter.limits.every(({ kind }) => kind !== "state");
    Object.assign(lifter, {
      throws: isSkipped ? throws : [...throws, ...lifter.throws],
      limits: isSkipped ? limits : [...limits, ...lifter.limits],
    });
    if (isSkipped) {
      lifter.restore(state);
      lifter.forget(lifter.outside.cells);
      return undefined;
    }
    const value = lifter.join(arrival === undefined ? [] : [arrival]);
    for (const [cell, before] of written) {
      const kept = (option: Value): Value => (option === cell.initial ? before : option);
      lifter.write(cell, lifter.each(lifter.read(cell), kept));
    }
    return { value };
  }

  private promised(contract: Contract, fn: object, args: readonly Value[], given: Value): Value {
    const { lifter } = this;
    const { ensures, equals, returns } = contract.promise;
    const [inputs, population] = [this.copy(given, 0, (term) => term), lifter.population];
    const body = this.runBody(fn, args, (equals ?? returns) !== undefined);
    if (equals !== undefined) {
      const effects = lifter.outside.cells.map((cell) => [cell, lifter.read(cell)] as const);
      const result = call(lifter, equals, undefined, [inputs]);
      // The real call does not run `equals`, so what that leaves behind is undone.
      lifter.forget(lifter.outside.cells);
      for (const [cell, value] of effects) lifter.write(cell, value);
      return result;
    }
    const result =
      body === undefined
        ? returns && unknownIn("result", returns)?.value
        : this.isPlainData(body.value, population)
          ? this.copy(body.value, population, (term) => this.hide(term))
          : body.value;
    lifter.hints.assume(() => call(lifter, ensures, undefined, [inputs, result]));
    if (this.isPlainData(result, population) && this.isPlainData(inputs, 0, true)) {
      const copied = this.copy(result, population, (term) => term);
      this.relate({ ...contract, reached: lifter.path.term, inputs, result: copied });
    }
    return result;
  }

  /** Equal inputs give equal results. */
  private relate(instance: Instance): void {
    const { hints } = this.lifter;
    for (const other of this.instances.filter(({ claim }) => claim === instance.claim)) {
      const sameInputs = and(other.reached, hints.test(isSame, other.inputs, instance.inputs));
      hints.assume(() =>
        this.lifter.branch(
          sameInputs,
          () => call(this.lifter, isSame, undefined, [other.result, instance.result]),
          () => true,
        ),
      );
    }
    this.instances.push(instance);
  }

  private hide(term: Term): Term {
    if (!isConstant(term) && !this.hidden.has(term)) this.hidden.set(term, variable("result", term, term));
    return this.hidden.get(term) ?? term;
  }

  private isFresh(object: Value, population: number): object is object {
    const isLiteral =
      isObject(object) && [Object.prototype, Array.prototype].includes(Object.getPrototypeOf(object));
    return isLiteral && this.lifter.isCreated(object, population);
  }

  /** Whether `value` is a tree of primitives, tuples and records, so that a copy of it behaves as it does. */
  private isPlainData(
    value: Value,
    population: number,
    allowsLive = false,
    seen = new Set<object>(),
  ): boolean {
    const { lifter } = this;
    return optionsOf(value).every(({ value: option }) => {
      if (!isObject(option) || (allowsLive && !lifter.isCreated(option))) return true;
      if (!this.isFresh(option, population) || seen.has(option)) return false;
      seen.add(option);
      const keys = keysOf(lifter, option);
      if (Array.isArray(option) && get(lifter, option, "length") !== keys.length) return false;
      return keys.every((key) => this.isPlainData(get(lifter, option, key), population, allowsLive, seen));
    });
  }

  /** `value` with each term changed, and each array or record created since `population` copied. */
  private copy(value: Value, population: number, change: (term: Term) => Term): Value {
    const { lifter } = this;
    if (value instanceof SymbolicBigint) return bigintValue(change(value.term));
    if (value instanceof SymbolicBoolean) return booleanValue(change(value.term));
    if (value instanceof SymbolicNumber) {
      const x = value.double;
      if (change(x.signed) === x.signed) return value;
      if (isPlain(x))
        return numberValue(fromSigned(change(x.signed), change(and(x.negative, isZero(x.signed)))));
      const finite = fromMagnitude(change(x.negative), change(x.magnitude), change(x.exponent));
      return numberValue({
        ...finite,
        nan: change(x.nan),
        infinite: change(x.infinite),
        signalling: x.signalling,
      });
    }
    const objects = optionsOf(value).map((option) => option.value);
    const isFresh = (object: Value): object is object => this.isFresh(object, population);
    const shapeOf = (object: Value): string =>
      isFresh(object) ? `${Array.isArray(object)} ${keysOf(lifter, object)}` : "";
    if (!objects.every((object) => isFresh(object) && shapeOf(object) === shapeOf(objects[0]))) {
      return objects.length === 1
        ? value
        : lifter.each(value, (option) => this.copy(option, population, change));
    }
    const entries = keysOf(lifter, objects[0]).map((key): [string, Value] => [
      key,
      this.copy(get(lifter, value, key), population, change),
    ]);
    if (!Array.isArray(objects[0])) return lifter.createRecord(entries);
    if (get(lifter, value, "length") !== entries.length) return value;
    return lifter.createArray(entries.map(([, item]) => item));
  }
}
