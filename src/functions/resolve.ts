import { ANSI_MODE } from '../common/config/dialect.js';
import type { Settings } from '../common/config/setting.js';
import { internalError, notImplemented, SparkError } from '../common/errors.js';
import { quoteName } from '../common/identifiers.js';
import type { Span } from '../common/span.js';
import type { Expr, SortOrder, WindowDefinition } from '../plan/expr.js';
import { caseWhen, literal } from '../plan/expr-builders.js';
import { isFoldable } from '../plan/expr-tree.js';
import { type DataType, isOrderable, sameType } from '../types/data-type.js';
import type { Value } from '../types/value.js';
import { castTo } from './cast.js';
import type { CallSite, Computation, FunctionDefinition, Overload, SessionFacts, Signature } from './definition.js';
import { quoteType, typeMismatch, unexpectedInput, wrongArgumentCount } from './errors.js';
import { ORDERABLE } from './parameters.js';
import { findFunction } from './registry.js';

export interface CallEnvironment {
  readonly settings: Settings;
  readonly session: SessionFacts;
  /** Evaluates a foldable expression. */
  fold(expr: Expr): Value;
}

/** All that was written in and after a call's parentheses. */
export interface CallRequest {
  readonly name: string;
  readonly args: readonly Expr[];
  readonly argumentNames?: readonly (string | undefined)[];
  readonly distinct?: boolean;
  readonly filter?: Expr;
  readonly window?: WindowDefinition;
  readonly ignoreNulls?: boolean;
  readonly withinGroup?: readonly SortOrder[];
  readonly keywordSyntax?: boolean;
  readonly span?: Span;
}

/** Resolves a call that the engine itself spells, so the function is known to exist. */
export function resolveBuiltIn(request: CallRequest, environment: CallEnvironment): Expr {
  const definition = findFunction(request.name);
  if (!definition) throw internalError(`There is no built-in function ${request.name}.`);
  return resolveCall(definition, request, environment);
}

export function callSite(request: CallRequest, environment: CallEnvironment): CallSite {
  const { name, args, argumentNames = [], ignoreNulls, withinGroup, distinct, filter, window, span } = request;
  const { settings, session } = environment;
  const inherited = { distinct, filter, window, span };
  const strict = (): CallEnvironment => ({ ...environment, settings: { ...settings, [ANSI_MODE.key]: 'true' } });
  return {
    name,
    args,
    types: args.map((arg) => arg.type),
    settings,
    ansi: ANSI_MODE.get(settings),
    session,
    argumentNames,
    window,
    distinct,
    ignoreNulls,
    withinGroup,
    keywordSyntax: request.keywordSyntax,
    constant: (index) => (index < args.length && isFoldable(args[index]) ? environment.fold(args[index]) : undefined),
    call: (name, ...args) => resolveBuiltIn({ ...inherited, name, args }, environment),
    callStrictly: (name, ...args) => resolveBuiltIn({ ...inherited, name, args }, strict()),
    cast: (expr, type, mode) => castTo(expr, type, settings, mode, span),
  };
}

const fewest = ({ parameters }: Signature): number => parameters.filter((parameter) => !parameter.isOptional).length;
const most = ({ parameters, rest }: Signature): number => (rest ? Number.POSITIVE_INFINITY : parameters.length);
const parameterAt = (signature: Signature, index: number): Signature['parameters'][number] =>
  signature.parameters[index] ?? signature.rest;

function overloadsFor(definition: FunctionDefinition, site: CallSite): Overload[] {
  const count = site.args.length;
  const fitting = definition.overloads.filter((overload) => fewest(overload) <= count && count <= most(overload));
  if (fitting.length > 0) return fitting;
  const low = Math.min(...definition.overloads.map(fewest));
  const high = Math.max(...definition.overloads.map(most));
  throw wrongArgumentCount(
    site,
    low === high ? `${low}` : Number.isFinite(high) ? `${low} to ${high}` : `at least ${low}`,
  );
}

function chooseOverload(definition: FunctionDefinition, site: CallSite): { overload: Overload; targets: DataType[] } {
  let best: { overload: Overload; targets: DataType[]; casts: number } | undefined;
  const refusals: { index: number; wanted: string }[] = [];
  for (const overload of overloadsFor(definition, site)) {
    const admitted = site.types.map((type, index) => parameterAt(overload, index).admit(type, site.ansi));
    const targets = admitted.filter((target) => target !== undefined);
    if (targets.length < admitted.length) {
      const index = admitted.indexOf(undefined);
      refusals.push({ index, wanted: parameterAt(overload, index).name });
      continue;
    }
    const casts = targets.filter((target, index) => !sameType(target, site.types[index])).length;
    if (!best || casts < best.casts) best = { overload, targets, casts };
    if (casts === 0) break;
  }
  if (best) return best;
  // The overloads that got furthest say best what was meant.
  const index = Math.max(...refusals.map((refusal) => refusal.index));
  const wanted = [...new Set(refusals.filter((refusal) => refusal.index === index).map((refusal) => refusal.wanted))];
  if (wanted.includes(ORDERABLE.name) && !isOrderable(site.types[index])) {
    throw typeMismatch(site, 'INVALID_ORDERING_TYPE', `values of ${quoteType(site.types[index])} have no order`);
  }
  throw unexpectedInput(site, index, wanted.join(' or '));
}

function prepareArgument(
  site: CallSite,
  overload: Overload,
  index: number,
  type: DataType,
  environment: CallEnvironment,
): Expr {
  const arg = site.cast(site.args[index], type);
  if (!parameterAt(overload, index).isConstant) return arg;
  if (!isFoldable(arg)) throw typeMismatch(site, 'NON_FOLDABLE_INPUT', `argument ${index + 1} must be a constant`);
  return literal(environment.fold(arg), arg.type);
}

/** Chooses an overload, casts the arguments to it, and gives the call its type. */
export function resolveCall(definition: FunctionDefinition, request: CallRequest, environment: CallEnvironment): Expr {
  const withArgs = (args: readonly Expr[]): CallSite => callSite({ ...request, args }, environment);
  const written = withArgs(request.args);
  // A clause may stand for arguments, which `coerce` then adds.
  if (!definition.clauses) overloadsFor(definition, written);
  const coerced = definition.coerce ? withArgs(definition.coerce(written)) : written;
  const { overload, targets } = chooseOverload(definition, coerced);
  const site = withArgs(targets.map((type, index) => prepareArgument(coerced, overload, index, type, environment)));
  return overload.kind === 'macro' ? overload.expand(site) : invocation(definition, overload, site, request);
}

let lastDraw = 0;

function invocation(
  definition: FunctionDefinition,
  overload: Overload & Computation,
  site: CallSite,
  request: CallRequest,
): Expr {
  const { window, filter, distinct = false } = request;
  const common = {
    type: overload.resultType(site),
    nullable: overload.isNullable(site),
    args: site.args,
    name: definition.name,
    overload: definition.overloads.indexOf(overload),
    ...(definition.user && { user: definition.user }),
    settings: site.settings,
    span: request.span,
  };
  switch (overload.kind) {
    case 'generator':
      return { kind: 'GeneratorCall', ...common };
    case 'window':
      if (window) return { kind: 'WindowCall', ...common, window };
      throw new SparkError('WINDOW_FUNCTION_WITHOUT_OVER_CLAUSE', `${quoteName(site.name)} needs an OVER clause.`);
    case 'aggregate':
      if (!window) return { kind: 'AggregateCall', ...common, distinct, filter };
      if (distinct) throw new SparkError('DISTINCT_WINDOW_FUNCTION_UNSUPPORTED', 'DISTINCT cannot be used with OVER.');
      return {
        kind: 'WindowCall',
        ...common,
        args: filter ? hideFilteredRows(site, overload, filter) : site.args,
        window,
      };
    default:
      if (definition.volatile) return { kind: 'Call', ...common, volatile: true, draw: ++lastDraw };
      return { kind: 'Call', ...common, volatile: false };
  }
}

/** An aggregate skips a row with a NULL argument, so making one NULL is the same as filtering the row out. */
function hideFilteredRows({ name, args: [first, ...others] }: CallSite, overload: Computation, filter: Expr): Expr[] {
  if (overload.acceptsNulls) throw notImplemented(`FILTER with OVER on ${quoteName(name)}`);
  return [caseWhen([[filter, first]], literal(null, first.type)), ...others];
}
