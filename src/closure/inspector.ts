// What only the debugger can tell about a function: the variables that it closes over, and where it was written.
import type { Session } from 'node:inspector';
import { createRequire } from 'node:module';
import { runInThisContext } from 'node:vm';

export interface Script {
  readonly url: string;
  readonly isModule: boolean;
  readonly source: string;
}

export interface Scope {
  /** `Closure`, `Block`, `Module`, `Global` and so on. */
  readonly description: string;
  readonly object: Record<string, unknown>;
}

export type Internals =
  | { readonly kind: 'native' }
  /** `args` starts with the bound `this`. */
  | { readonly kind: 'bound'; readonly target: unknown; readonly args: readonly unknown[] }
  | {
      readonly kind: 'written';
      /** Innermost first. */
      readonly scopes: readonly Scope[];
      readonly script: Script;
      readonly line: number;
      readonly column: number;
    };

interface RemoteObject {
  readonly objectId?: string;
  readonly value?: unknown;
  readonly unserializableValue?: string;
}

interface Location {
  readonly scriptId: string;
  readonly lineNumber: number;
  readonly columnNumber: number;
}

const objectGroup = 'firesteel';
const MAILBOX = 'firesteel.inspected';
const scripts = new Map<string, Script>();
let session: Session | undefined;

function connected(): Session {
  if (session) return session;
  const inspector: typeof import('node:inspector') = createRequire(import.meta.url)('node:inspector');
  session = new inspector.Session();
  session.connect();
  return session;
}

/** A session on its own thread answers before `post` returns. `Reply` is what the protocol says of the method. */
function post<Reply>(method: string, parameters?: object): Reply {
  let outcome: [Error | null, unknown] = [null, undefined];
  connected().post(method, parameters, (error, reply) => {
    outcome = [error, reply];
  });
  if (outcome[0]) throw outcome[0];
  return outcome[1] as Reply;
}

/** The debugger slows the process while it is on, so it is on only for this. */
function scriptOf(scriptId: string): Script {
  const known = scripts.get(scriptId);
  if (known) return known;
  let found = { url: '', isModule: false };
  const note = ({ params }: { params: { scriptId: string; url: string; isModule?: boolean } }): void => {
    if (params.scriptId === scriptId) found = { url: params.url, isModule: params.isModule ?? false };
  };
  connected().on('Debugger.scriptParsed', note);
  try {
    post('Debugger.enable');
    const { scriptSource } = post<{ scriptSource: string }>('Debugger.getScriptSource', { scriptId });
    const script = { ...found, source: scriptSource };
    scripts.set(scriptId, script);
    return script;
  } finally {
    post('Debugger.disable');
    connected().off('Debugger.scriptParsed', note);
  }
}

export function inspect(fn: object): Internals {
  // Values pass to and from the debugger through a global of the main context, where it evaluates expressions.
  const globals: Record<symbol, unknown> = runInThisContext('globalThis');
  const mailbox: { value: unknown } = { value: fn };
  globals[Symbol.for(MAILBOX)] = mailbox;
  try {
    const expression = `globalThis[Symbol.for('${MAILBOX}')]`;
    const { objectId } = post<{ result: RemoteObject }>('Runtime.evaluate', { expression, objectGroup }).result;
    const call = (functionDeclaration: string, ...args: RemoteObject[]): RemoteObject =>
      post<{ result: RemoteObject }>('Runtime.callFunctionOn', { objectId, functionDeclaration, arguments: args })
        .result;
    const { internalProperties } = post<{ internalProperties: { name: string; value: RemoteObject }[] }>(
      'Runtime.getProperties',
      { objectId: call('function () { return this.value }').objectId, ownProperties: true },
    );
    const internals = new Map(internalProperties.map(({ name, value }) => [name, value]));
    const read = <T>(name: string): T => {
      call('function (value) { this.value = value }', internals.get(name) ?? {});
      return mailbox.value as T;
    };
    if (internals.has('[[TargetFunction]]')) {
      const args = [read('[[BoundThis]]'), ...read<unknown[]>('[[BoundArgs]]')];
      return { kind: 'bound', target: read('[[TargetFunction]]'), args };
    }
    const location = internals.get('[[FunctionLocation]]')?.value;
    if (!location) return { kind: 'native' };
    const { scriptId, lineNumber, columnNumber } = location as Location;
    const scopes = Array.from(read<ArrayLike<Scope>>('[[Scopes]]'));
    return { kind: 'written', scopes, script: scriptOf(scriptId), line: lineNumber, column: columnNumber };
  } finally {
    delete globals[Symbol.for(MAILBOX)];
    post('Runtime.releaseObjectGroup', { objectGroup });
  }
}
