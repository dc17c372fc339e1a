// A user's function as the engine sees any other: a definition with one overload.
import type { ClassTable } from '../../closure/classes.js';
import { decode, encode } from '../../closure/codec.js';
import { vectorFrom } from '../../columnar/builder.js';
import { valueReader } from '../../columnar/reader.js';
import { SparkError } from '../../common/errors.js';
import type { Aggregating, UserFunction } from '../../plan/user-function.js';
import { BINARY } from '../../types/data-type.js';
import { converterFor } from '../../types/javascript/rows.js';
import { elementConverter } from '../../types/javascript/shapes.js';
import { valueConverter } from '../../types/javascript/values.js';
import { withoutBounds } from '../../types/string-bounds.js';
import type { Value } from '../../types/value.js';
import type { Accumulator, BoundCall, Computation, FunctionDefinition, Kernel, Overload } from '../definition.js';
import { ANY } from '../parameters.js';
import { cannotAwait } from './records.js';

function argumentConverters({ encoder }: UserFunction, { types, settings }: BoundCall): ((value: Value) => unknown)[] {
  const [first] = types;
  if (!encoder || first.kind !== 'struct') return types.map((type) => converterFor(type, settings));
  const convert = elementConverter(first.fields, settings, encoder);
  // The value of a struct is an array of its fields.
  return [(row) => convert(row as readonly Value[])];
}

function resultConverter({ name, code }: UserFunction, { type, settings }: BoundCall): (result: unknown) => Value {
  const convert = code.kind === 'predicate' ? Boolean : valueConverter(type, settings);
  return (result) => {
    if (typeof result === 'object' && result instanceof Promise) throw cannotAwait(name);
    try {
      return convert(result);
    } catch (error) {
      if (!(error instanceof SparkError)) throw error;
      throw error.with({ reason: `${error.reason} The function ${name} gave it; check its return type.` });
    }
  };
}

/** The usual numbers of arguments have kernels of their own, which make no array per row. */
function kernelOf(user: UserFunction, f: (...args: unknown[]) => unknown, call: BoundCall): Kernel {
  const converters = argumentConverters(user, call);
  const [first, second] = converters;
  const result = resultConverter(user, call);
  if (converters.length === 1) return (a) => result(f(first(a)));
  if (converters.length === 2) return (a, b) => result(f(first(a), second(b)));
  return (...args) => result(f(...args.map((arg, index) => converters[index](arg))));
}

/** With several arguments, the aggregator's input is an array of them. */
function accumulatorOf(user: UserFunction, aggregator: Aggregating, classes: ClassTable, call: BoundCall): Accumulator {
  const converters = argumentConverters(user, call);
  const result = resultConverter(user, call);
  const buffers: unknown[] = [];
  const grown = (groupCount: number): void => {
    while (buffers.length < groupCount) buffers.push(aggregator.zero());
  };
  const eachBuffer = (groupCount: number, f: (buffer: unknown) => Value): Value[] => {
    grown(groupCount);
    return buffers.slice(0, groupCount).map(f);
  };
  return {
    update(groups, groupCount, args) {
      grown(groupCount);
      const readers = args.map((arg, index) => valueReader(arg, call.types[index]));
      const read = (row: number, index: number): unknown => converters[index](readers[index](row));
      for (let row = 0; row < groups.length; row++) {
        const input = args.length === 1 ? read(row, 0) : args.map((_, index) => read(row, index));
        buffers[groups[row]] = aggregator.reduce(buffers[groups[row]], input);
      }
    },
    merge(groups, groupCount, states) {
      grown(groupCount);
      const read = valueReader(states, BINARY);
      for (const [row, group] of groups.entries()) {
        const state = read(row);
        if (state instanceof Uint8Array) buffers[group] = aggregator.merge(buffers[group], decode(state, classes));
      }
    },
    state: (groupCount) =>
      vectorFrom(
        BINARY,
        eachBuffer(groupCount, (buffer) => encode(buffer, classes)),
      ),
    result: (groupCount) =>
      vectorFrom(
        call.type,
        eachBuffer(groupCount, (buffer) => result(aggregator.finish(buffer))),
      ),
  };
}

export function userOverload(user: UserFunction): Overload {
  const { code, returnType } = user;
  const computation: Computation = {
    parameters: [],
    rest: ANY,
    acceptsNulls: true,
    isNullable: () => true,
    resultType: ({ session }) =>
      withoutBounds(typeof returnType === 'string' ? session.parseType(returnType) : returnType),
  };
  if (code.kind !== 'aggregate')
    return { ...computation, kind: 'scalar', bind: (call) => kernelOf(user, code.call, call) };
  // `aggregateFunction` put a class table there, which a plan has no type for.
  const classes = code.classes as ClassTable;
  return { ...computation, kind: 'aggregate', bind: (call) => accumulatorOf(user, code.aggregator, classes, call) };
}

/** The prefix keeps a rule that looks for `first` or `rand` from taking a user's function of that name for it. */
export function userDefinition(user: UserFunction): FunctionDefinition {
  return {
    name: `UDF:${user.name}`,
    usage: `${user.name}(...)`,
    doc: 'A function written in JavaScript.',
    examples: [],
    overloads: [userOverload(user)],
    volatile: !user.deterministic,
    display: (args) => `${user.name}(${user.encoder ? '' : args.join(', ')})`,
    user,
  };
}
