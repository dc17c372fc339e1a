import { userInfo } from 'node:os';
import { literal } from '../../plan/expr-builders.js';
import { BIGINT, catalogString, INT, STRING } from '../../types/data-type.js';
import { defineFunction, macro, scalar } from '../define.js';
import type { BoundCall, CallSite, Overload } from '../definition.js';
import { alwaysNamed } from '../display.js';
import { ANY } from '../parameters.js';

/** The release of Spark whose dialect this is. */
export const SPARK_VERSION = '4.3.0';
const ROW_BITS = 33n;

const fact = (find: (site: CallSite) => string): Overload =>
  macro({ args: [], expand: (_, site) => literal(find(site), STRING) });

function userName(): string {
  try {
    return process.env.SPARK_USER ?? userInfo().username;
  } catch {
    // A container may run under a user id that has no name.
    return 'unknown';
  }
}

function rowIds({ partition }: BoundCall): () => bigint {
  let next = BigInt(partition) << ROW_BITS;
  return () => next++;
}

export const currentSchema = defineFunction({
  name: 'current_schema',
  aliases: ['current_database'],
  usage: 'current_schema()',
  doc: 'The name of the current database.',
  examples: [{ sql: 'current_schema()', result: 'default' }],
  display: alwaysNamed('current_schema'),
  overloads: [fact(({ session }) => session.database)],
});

export const currentCatalog = defineFunction({
  name: 'current_catalog',
  usage: 'current_catalog()',
  doc: 'The name of the current catalog.',
  examples: [{ sql: 'current_catalog()', result: 'spark_catalog' }],
  overloads: [fact(() => 'spark_catalog')],
});

export const currentPath = defineFunction({
  name: 'current_path',
  usage: 'current_path()',
  doc: 'The places where a function without a qualifier is looked for, in order.',
  examples: [{ sql: 'current_path()', result: 'system.builtin,system.session,spark_catalog.default' }],
  overloads: [fact(({ session }) => `system.builtin,system.session,spark_catalog.${session.database}`)],
});

export const currentUser = defineFunction({
  name: 'current_user',
  aliases: ['user', 'session_user'],
  usage: 'current_user()',
  doc: "The operating system's name for the user, unless SPARK_USER gives another.",
  examples: [{ sql: 'current_user() IS NULL', result: 'false' }],
  overloads: [fact(userName)],
});

export const version = defineFunction({
  name: 'version',
  usage: 'version()',
  doc: 'The version of Spark whose SQL this is, and then a word for the build.',
  examples: [{ sql: "version() LIKE '4.%'", result: 'true' }],
  overloads: [fact(() => `${SPARK_VERSION} firesteel`)],
});

export const typeOf = defineFunction({
  name: 'typeof',
  usage: 'typeof(value)',
  doc: "The name of the argument's type.",
  examples: [{ sql: 'typeof(array(1.5))', result: 'array<decimal(2,1)>' }],
  overloads: [macro({ args: [ANY], expand: ([{ type }]) => literal(catalogString(type), STRING) })],
});

export const sparkPartitionId = defineFunction({
  name: 'spark_partition_id',
  usage: 'spark_partition_id()',
  doc: 'The number of the partition that the row is in.',
  examples: [{ sql: 'spark_partition_id()', result: '0' }],
  volatile: true,
  display: alwaysNamed('SPARK_PARTITION_ID'),
  overloads: [
    scalar({
      args: [],
      returns: INT,
      bind:
        ({ partition }) =>
        () =>
          partition,
    }),
  ],
});

export const monotonicallyIncreasingId = defineFunction({
  name: 'monotonically_increasing_id',
  usage: 'monotonically_increasing_id()',
  doc: 'A unique, increasing number: the partition in the upper 31 bits, and the row within it in the lower 33.',
  examples: [{ sql: 'monotonically_increasing_id()', result: '0' }],
  volatile: true,
  overloads: [scalar({ args: [], returns: BIGINT, bind: rowIds })],
});
