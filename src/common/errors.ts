import { drawCaret } from './caret.js';
import { hideKnown, secretsIn } from './secrets.js';
import type { Span } from './span.js';
import { SQL_STATES } from './sql-states.js';

type MainClass = keyof typeof SQL_STATES;

/**
 * Spark's name for a kind of failure, with its subclass where it has one. Where Spark has only a numbered legacy
 * class, use the nearest named one, or INVALID_OPERATION.
 */
export type ErrorClass = MainClass | `${MainClass}.${string}`;

export interface ErrorDetails {
  /** Spark's named message parameters, for callers that want the facts apart from the wording. */
  readonly parameters?: Readonly<Record<string, string>>;
  readonly span?: Span;
  readonly cause?: unknown;
  /** Only for an error from a cluster, whose class we may not know. */
  readonly sqlState?: string;
}

/** A `SparkError` as plain data, to cross from a worker thread. */
export interface SerializedError extends ErrorDetails {
  readonly errorClass: ErrorClass;
  readonly reason: string;
}

/** Every failure that Firesteel reports. `message` is ready to print: class, reason, SQLSTATE and a caret. */
export class SparkError extends Error {
  override readonly name = 'SparkError';
  /** Such as `UNRESOLVED_COLUMN.WITH_SUGGESTION`. A cluster may give classes that Firesteel itself does not. */
  readonly errorClass: string;
  readonly sqlState: string;
  /** The sentence inside `message`. */
  readonly reason: string;
  readonly parameters: Readonly<Record<string, string>>;
  /** @internal */
  declare readonly span?: Span;

  /** @internal */
  constructor(errorClass: ErrorClass, fullReason: string, details: ErrorDetails = {}) {
    const { parameters = {}, span, cause } = details;
    const secrets = span ? secretsIn(span.source.text) : [];
    const reason = hideKnown(fullReason, secrets);
    // ErrorClass starts with a MainClass by its definition.
    const sqlState = details.sqlState ?? SQL_STATES[errorClass.split('.', 1)[0] as MainClass];
    const caret = span ? `\n${drawCaret(span)}` : '';
    super(`[${errorClass}] ${reason} SQLSTATE: ${sqlState}${caret}`, cause === undefined ? undefined : { cause });
    this.errorClass = errorClass;
    this.sqlState = sqlState;
    this.reason = reason;
    this.parameters = Object.fromEntries(
      Object.entries(parameters).map(([name, value]) => [name, hideKnown(value, secrets)]),
    );
    // The span holds the statement as it was written, so it is kept from whatever lists an error's properties.
    Object.defineProperty(this, 'span', { value: span });
  }

  /** @internal This error pointing at `span`, unless it already points somewhere. */
  at(span: Span | undefined): SparkError {
    return this.span || !span ? this : this.with({ span });
  }

  /** @internal An error of the same class, with other words or details. */
  with(changes: Partial<Omit<SerializedError, 'errorClass'>>): SparkError {
    return SparkError.deserialize({ ...this.serialize(), cause: this.cause, ...changes });
  }

  /** @internal */
  serialize(): SerializedError {
    const { reason, parameters, span, sqlState } = this;
    // The constructor took it as one.
    const errorClass = this.errorClass as ErrorClass;
    // A structured clone would fail on whatever else the cause holds.
    const cause =
      this.cause instanceof Error
        ? Object.assign(new Error(this.cause.message), { stack: this.cause.stack })
        : undefined;
    return { errorClass, reason, parameters, span, sqlState, cause };
  }

  /** @internal */
  static deserialize({ errorClass, reason, ...details }: SerializedError): SparkError {
    return new SparkError(errorClass, reason, details);
  }
}

/** `feature` is valid in Spark and missing here. It starts a sentence: "The TIME type". */
export function notImplemented(feature: string, span?: Span): SparkError {
  return new SparkError('NOT_IMPLEMENTED', `${feature} is not implemented.`, { parameters: { feature }, span });
}

/** A broken invariant: our bug, never the user's. */
export function internalError(reason: string, cause?: unknown): SparkError {
  return new SparkError('INTERNAL_ERROR', reason, { cause });
}

export const isStackOverflow = (thrown: unknown): boolean =>
  thrown instanceof RangeError && thrown.message.includes('call stack');

/** Whatever was thrown, as a `SparkError`. Anything that is not one already is a bug, but for running out of stack. */
export function toSparkError(thrown: unknown): SparkError {
  if (thrown instanceof SparkError) return thrown;
  // Several kinds of nesting, each within its own limit, can still add up to this.
  if (isStackOverflow(thrown))
    return new SparkError('FAILED_TO_PARSE_TOO_COMPLEX', 'The query is nested too deeply for the stack.', {
      cause: thrown,
    });
  return internalError(thrown instanceof Error ? thrown.message : String(thrown), thrown);
}

/** Runs `action`, pointing any error that has no position yet at `span`. */
export function withSpan<T>(span: Span | undefined, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw error instanceof SparkError ? error.at(span) : error;
  }
}

/** Work that is queued fails on a stack of its own. This adds the frames of `caller`, an error made where it was asked for. */
export function withCaller(error: Error, caller: Error): Error {
  error.stack += caller.stack?.slice(caller.name.length) ?? '';
  return error;
}
