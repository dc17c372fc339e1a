// What can go wrong between here and a cluster, as `SparkError`s.
import { type ErrorClass, SparkError } from '../common/errors.js';

/** The server's own account of an error. */
export interface ErrorInfo {
  /** The exception's Java class. */
  readonly reason?: string;
  readonly metadata?: Readonly<Record<string, string>>;
}

/** After the SQLSTATE comes a position, and then the plan or the statement again. */
const SERVER_MESSAGE = /^(?:\[[\w.]+\] )?(.*?)(?:\s*SQLSTATE: \w{5}(.*))?$/s;

export function serverError(message: string, { reason: exception, metadata = {} }: ErrorInfo): SparkError {
  const { errorClass, sqlState, messageParameters = '{}' } = metadata;
  if (!errorClass) return new SparkError('CLUSTER_FAILURE', `${exception}: ${message}`);
  const [, reason, rest = ''] = SERVER_MESSAGE.exec(message) ?? [];
  const position = /line \d+,? pos(?:ition)? \d+/.exec(rest)?.[0];
  // A server may have classes that we lack, and sends the SQLSTATE of each.
  return new SparkError(errorClass as ErrorClass, position ? `${reason} (${position})` : reason, {
    sqlState: sqlState ?? 'XX000',
    parameters: JSON.parse(messageParameters),
  });
}

export const hasClass = (error: unknown, ...classes: ErrorClass[]): boolean =>
  error instanceof SparkError && classes.some((each) => each === error.errorClass);

export const cancelled = (cause?: unknown): SparkError =>
  new SparkError('SPARK_JOB_CANCELLED', 'The job was cancelled.', { cause });

export function needsClosures(feature: string): SparkError {
  return new SparkError(
    'UNSUPPORTED_CONNECT_FEATURE.JAVASCRIPT_CLOSURE',
    `${feature} needs JavaScript in the tasks, which a Spark cluster cannot run. Use the built-in functions or a SQL ` +
      'function (CREATE FUNCTION ... RETURN), or bring the rows here with `for await`, or use a local session.',
    { parameters: { feature } },
  );
}
