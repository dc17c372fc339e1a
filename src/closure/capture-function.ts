// A function travels as its text, with the values of the outer variables that the text uses.
import { SparkError } from '../common/errors.js';
import { AccumulatorV2 } from './accumulator.js';
import { prototypeOfClass } from './classes.js';
import { baseUrl, exportNameOf, isObject, noteModuleScope } from './exports.js';
import { type FreeVariable, IMPORT, PARENT, syntaxOf } from './function-syntax.js';
import { isStandardGlobal } from './globals.js';
import { type Internals, inspect } from './inspector.js';
import type { Property, Slot, SnapshotNode } from './snapshot.js';
import { describePlace, originalPlace } from './source-place.js';

type Written = Extract<Internals, { kind: 'written' }>;

/** Its message says what cannot be copied, as a clause. */
export class CannotTravel extends Error {}

/** The snapshot that is being made. */
export interface Recorder {
  readonly warnings: Set<string>;
  /** Whether the code may take long however little input it has. */
  mayRunLong: boolean;
  slot(value: unknown, variable?: string): Slot;
  add(node: SnapshotNode): Slot;
  properties(value: object, keys?: (string | symbol)[]): Property[];
  cannotTravel(what: string): CannotTravel;
}

const placeOf = ({ script, line, column }: Written): string =>
  describePlace(originalPlace({ url: script.url, line, column }));

/** The debugger points at the parameters, or at a class's constructor. This finds where the text starts. */
function startOf(text: string, { script: { source }, line, column }: Written): { line: number; column: number } {
  const lineStart = source.split('\n', line).reduce((offset, each) => offset + each.length + 1, 0);
  const start = source.lastIndexOf(text, lineStart + column);
  if (start < 0) return { line, column };
  const linesBetween = source.slice(start, lineStart).split('\n').length - 1;
  return { line: line - linesBetween, column: start - source.lastIndexOf('\n', start) - 1 };
}

/** A namespace object, or what a compiler makes of an import. Only the members that are used need travel. */
function isNamespace(name: string, value: unknown): value is object {
  if (typeof value !== 'object' || value === null) return false;
  return Reflect.get(value, Symbol.toStringTag) === 'Module' || '__esModule' in value || name.startsWith('import_');
}

function checkUse(
  { name, isAssigned, isChanged }: FreeVariable,
  value: unknown,
  written: Written,
  recorder: Recorder,
): void {
  const isLibrary = written.script.url.includes('/node_modules/');
  if (isAssigned && isLibrary) throw recorder.cannotTravel('a function with state of its own');
  if (isAssigned) {
    const reason = `The function at ${placeOf(written)} assigns to \`${name}\`, which is declared outside it.`;
    throw new SparkError('NOT_SERIALIZABLE', `${reason} Each task would change its own copy. Use an accumulator.`);
  }
  if (!isChanged || isLibrary || !isObject(value) || value instanceof AccumulatorV2 || exportNameOf(value)) return;
  const reason = `The function at ${placeOf(written)} changes \`${name}\`, but each task has its own copy of it.`;
  recorder.warnings.add(`${reason} To get results out of tasks, use an accumulator.`);
}

function variableSlot(variable: FreeVariable, value: unknown, written: Written, recorder: Recorder): Slot {
  const { name, members } = variable;
  const parent = baseUrl(written.script.url);
  if (name === IMPORT) return recorder.add({ kind: 'loader', loader: 'import', parent });
  if (typeof value === 'function' && 'cache' in value && 'resolve' in value)
    return recorder.add({ kind: 'loader', loader: 'require', parent });
  checkUse(variable, value, written, recorder);
  if (!members || !isNamespace(name, value)) return recorder.slot(value, name);
  const used = [...members].map((member) => [member, Reflect.get(value, member)]);
  const hasOwnState = exportNameOf(value) && used.some(([, each]) => !isObject(each));
  return recorder.slot(hasOwnState ? value : Object.fromEntries(used), name);
}

/** The outer variables of a function that must go with it, each with its value. */
function* outerVariables(
  fn: object,
  variables: readonly FreeVariable[],
  { scopes }: Written,
): Generator<[FreeVariable, unknown]> {
  for (const variable of variables) {
    const { name } = variable;
    const scope = scopes.find(({ object }) => Object.hasOwn(object, name));
    if (name === PARENT || name === IMPORT) yield [variable, Object.getPrototypeOf(fn)];
    else if (scope && scope.description !== 'Global') yield [variable, scope.object[name]];
    else if (isUserGlobal(name) || variable.isAssigned) yield [variable, Reflect.get(globalThis, name)];
  }
}

/** Node's own lazy globals, such as `Request`, are classes behind accessors. At its prompt, so are its modules. */
function isUserGlobal(name: string): boolean {
  const descriptor = Object.getOwnPropertyDescriptor(globalThis, name);
  if (!descriptor || isStandardGlobal(name)) return false;
  return descriptor.enumerable === true || /^[a-z]/.test(name);
}

export function captureFunction(fn: object, recorder: Recorder): SnapshotNode {
  const written = inspect(fn);
  if (written.kind === 'bound')
    return {
      kind: 'bound',
      target: recorder.slot(written.target),
      args: written.args.map((arg) => recorder.slot(arg)),
    };
  if (written.kind === 'native' || written.script.url.startsWith('node:'))
    throw recorder.cannotTravel('a built-in function');
  noteModuleScope(written.script, written.scopes);
  const exported = exportNameOf(fn);
  const source = Function.prototype.toString.call(fn);
  const name = String(Reflect.get(fn, 'name'));
  const { text, form, variables, borrowed, loops } = syntaxOf(source);
  const callsItself = name !== '' && form === 'function' && source.split(`${name}(`).length > 2;
  recorder.mayRunLong ||=
    loops || callsItself || exported !== undefined || variables.some((each) => each.name === name);
  if (exported) return { kind: 'export', source: exported };
  if (borrowed) throw new CannotTravel(`the function at ${placeOf(written)} uses \`${borrowed}\` from around it`);

  const prototype = prototypeOfClass(fn) ?? {};
  const inheritsByHand =
    form === 'function' && /^function\s*[^\s*]/.test(source) && Object.getPrototypeOf(prototype) !== Object.prototype;
  if (inheritsByHand) throw recorder.cannotTravel(`the constructor ${name}, which inherits without \`class\``);
  const outer = [...outerVariables(fn, variables, written)];
  const names = outer.map(([variable]) => variable.name);
  const needed = variables.filter((each) => each.isNeededToDefine).map((each) => each.name);
  const isStrict = !Object.hasOwn(fn, 'caller');
  return {
    kind: 'function',
    name,
    code: { text, form, isStrict, variables: names, needed, url: written.script.url, ...startOf(source, written) },
    values: outer.map(([variable, value]) => variableSlot(variable, value, written, recorder)),
    statics: recorder.properties(fn, Object.keys(fn)),
    members: recorder.properties(prototype, Object.keys(prototype)),
  };
}
