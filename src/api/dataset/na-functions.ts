import { SparkError } from '../../common/errors.js';
import type { Expression, Relation } from '../../plan/unresolved/query.js';
import { columnExpression } from '../column.js';
import { literalOf } from '../literals.js';

export type FillValue = number | bigint | string | boolean;
type Subset<Name> = Name | readonly Name[];

export interface DropOptions<Name> {
  /** Drop a row when `any` of the columns is missing, which is the default, or when `all` are. */
  readonly how?: 'any' | 'all';
  /** Keep a row when it has at least this many values. It overrides `how`. */
  readonly thresh?: number;
  readonly subset?: Subset<Name>;
}

const namesIn = (subset?: Subset<string>): Expression[] | undefined =>
  subset === undefined ? undefined : [subset].flat().map(columnExpression);

function checkedValue(value: unknown): FillValue {
  if (typeof value === 'number' || typeof value === 'bigint' || typeof value === 'string' || typeof value === 'boolean')
    return value;
  throw new SparkError(
    'INVALID_OPERATION',
    `Expected a number, a string or a boolean, not ${value === null ? value : typeof value}.`,
  );
}

/** `df.na`. A value is missing when it is NULL or NaN. */
export class DataFrameNaFunctions<Frame, Name extends string = string> {
  private readonly input: Relation;
  private readonly derive: (relation: Relation) => Frame;

  /** @internal */
  constructor(input: Relation, derive: (relation: Relation) => Frame) {
    this.input = input;
    this.derive = derive;
  }

  /** Drops the rows with missing values. A number stands for `thresh`, and an array for `subset`. */
  drop(rule: 'any' | 'all' | number | readonly Name[] | DropOptions<Name> = 'any', columns?: Subset<Name>): Frame {
    const options: DropOptions<Name> =
      typeof rule === 'string'
        ? { how: rule }
        : typeof rule === 'number'
          ? { thresh: rule }
          : 'length' in rule
            ? { subset: rule }
            : rule;
    const { how = 'any', thresh, subset = columns } = options;
    if (how !== 'any' && how !== 'all')
      throw new SparkError('INVALID_OPERATION', `how must be 'any' or 'all', not ${how}.`);
    return this.derive({
      kind: 'NADrop',
      input: this.input,
      columns: namesIn(subset),
      minNonNulls: thresh ?? (how === 'all' ? 1 : undefined),
    });
  }

  /** One value fills the columns of its own sort: numbers, strings or booleans. An object has a value for each column. */
  fill(value: FillValue | { readonly [K in Name]?: FillValue }, subset?: Subset<Name>): Frame {
    const { input } = this;
    if (typeof value !== 'object' || value === null)
      return this.derive({ kind: 'NAFill', input, columns: namesIn(subset), value: literalOf(checkedValue(value)) });
    const values = Object.values(value).map((each) => literalOf(checkedValue(each)));
    return this.derive({ kind: 'NAFill', input, columns: namesIn(Object.keys(value)), value: values });
  }

  /** Replaces values in the columns of their own sort. The keys of an object are strings; a Map can have others. */
  replace(
    replacements: ReadonlyMap<FillValue, FillValue | null> | Readonly<Record<string, string | null>>,
    subset?: Subset<Name>,
  ): Frame;
  replace(from: Subset<FillValue>, to: Subset<FillValue | null>, subset?: Subset<Name>): Frame;
  replace(from: unknown, ...rest: unknown[]): Frame {
    const isTable = typeof from === 'object' && from !== null && !Array.isArray(from);
    const [to, subset] = isTable ? [undefined, ...rest] : rest;
    const olds = [from].flat();
    if (Array.isArray(to) && to.length !== olds.length)
      throw new SparkError('INVALID_OPERATION', `${to.length} replacements are given for ${olds.length} values.`);
    const pairs = isTable
      ? [...(from instanceof Map ? from : Object.entries(from))]
      : olds.map((old, index) => [old, Array.isArray(to) ? to[index] : to]);
    const sorts = new Set(
      pairs.flat().flatMap((value) => (value === null ? [] : (typeof checkedValue(value)).replace('bigint', 'number'))),
    );
    if (sorts.size > 1)
      throw new SparkError('INVALID_OPERATION', `The replacements mix ${[...sorts].join(' and ')} values.`);
    const replacements = pairs.map(([old, next]) => ({ from: literalOf(checkedValue(old)), to: literalOf(next) }));
    // The overloads say that this is the subset.
    return this.derive({
      kind: 'NAReplace',
      input: this.input,
      columns: namesIn(subset as Subset<Name> | undefined),
      replacements,
    });
  }
}
