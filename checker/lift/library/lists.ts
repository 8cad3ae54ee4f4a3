// The methods of arrays and typed arrays, written in the subset. They are lifted in place of the native ones.
type List = unknown[];
type Callback = (item: unknown, index: number, list: List) => unknown;
type ListClass = new (length: number) => List;

/** A position given as `slice` and `fill` take it. */
function position(given: number | undefined, fallback: number, length: number): number {
  if (given === undefined) return fallback;
  const index = Math.trunc(given) || 0;
  return index < 0 ? Math.max(length + index, 0) : Math.min(index, length);
}

function findIndex(list: List, test: Callback, self: unknown): number {
  for (let i = 0, { length } = list; i < length; i++) if (test.call(self, list[i], i, list)) return i;
  return -1;
}

export const LIST_METHODS = {
  forEach(this: List, visit: Callback, self: unknown): void {
    for (let i = 0, { length } = this; i < length; i++) if (i in this) visit.call(self, this[i], i, this);
  },
  map(this: List, change: Callback, self: unknown): List {
    const { length } = this;
    const result = new (this.constructor as ListClass)(length);
    for (let i = 0; i < length; i++) if (i in this) result[i] = change.call(self, this[i], i, this);
    return result;
  },
  every(this: List, test: Callback, self: unknown): boolean {
    return findIndex(this, (item, i) => i in this && !test.call(self, item, i, this), undefined) < 0;
  },
  some(this: List, test: Callback, self: unknown): boolean {
    return findIndex(this, (item, i) => i in this && test.call(self, item, i, this), undefined) >= 0;
  },
  findIndex(this: List, test: Callback, self: unknown): number {
    return findIndex(this, test, self);
  },
  indexOf(this: List, wanted: unknown, from?: number): number {
    const start = position(from, 0, this.length);
    return findIndex(this, (item, i) => i >= start && i in this && item === wanted, undefined);
  },
  includes(this: List, wanted: unknown, from?: number): boolean {
    const start = position(from, 0, this.length);
    return (
      findIndex(this, (item, i) => i >= start && (item === wanted || Object.is(item, wanted)), undefined) >= 0
    );
  },
  reduce(
    this: List,
    step: (total: unknown, item: unknown, index: number, list: List) => unknown,
    ...start: List
  ): unknown {
    let [hasTotal, total] = [start.length > 0, start[0]];
    for (let i = 0, { length } = this; i < length; i++) {
      if (i in this) [hasTotal, total] = [true, hasTotal ? step(total, this[i], i, this) : this[i]];
    }
    if (!hasTotal) throw new TypeError("Reduce of empty array with no initial value");
    return total;
  },
  at(this: List, given: number): unknown {
    const index = Math.trunc(given) || 0;
    return this[index < 0 ? this.length + index : index];
  },
  fill(this: List, value: unknown, from?: number, to?: number): List {
    const [start, end] = [position(from, 0, this.length), position(to, this.length, this.length)];
    for (let i = 0; i < this.length; i++) if (i >= start && i < end) this[i] = value;
    return this;
  },
  slice(this: List, from?: number, to?: number): List {
    const start = position(from, 0, this.length);
    const result = new (this.constructor as ListClass)(
      Math.max(position(to, this.length, this.length) - start, 0),
    );
    for (let i = 0; i < result.length; i++) if (start + i in this) result[i] = this[start + i];
    return result;
  },
};

export function push(this: List, ...items: List): number {
  for (const item of items) this[this.length] = item;
  return this.length;
}

/** A typed array's `set`. The source is copied first, since it may overlap the target. */
export function setAll(this: List, source: List, given = 0): void {
  const [items, offset] = [[...source], Math.trunc(given) || 0];
  if (offset < 0 || offset + items.length > this.length) throw new RangeError("offset is out of bounds");
  for (let i = 0; i < items.length; i++) this[offset + i] = items[i];
}

export function listOf(this: ListClass, ...items: List): List {
  const result = new this(items.length);
  for (let i = 0; i < items.length; i++) result[i] = items[i];
  return result;
}

/** `from`, for arrays and for plain objects with a length. */
export function listFrom(
  this: ListClass,
  source: List,
  change?: (item: unknown, index: number) => unknown,
  self?: unknown,
): List {
  const result = new this(source.length);
  for (let i = 0; i < result.length; i++)
    result[i] = change === undefined ? source[i] : change.call(self, source[i], i);
  return result;
}
