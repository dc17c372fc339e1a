import { evaluateConstant } from '../../../codegen/compile.js';
import { SparkError } from '../../../common/errors.js';
import { castTo } from '../../../functions/cast.js';
import { isFoldable } from '../../../plan/expr-tree.js';
import type { Expression } from '../../../plan/unresolved/query.js';
import { STRING } from '../../../types/data-type.js';
import type { Context } from '../../context.js';
import { quoteExpr } from '../../labels.js';
import { EMPTY_SCOPE, type Resolved } from '../../scope.js';
import { scan } from './table.js';

function constantText(syntax: Expression, context: Context): string {
  const arg = context.resolveExpression(syntax, EMPTY_SCOPE, context);
  const value = isFoldable(arg) ? evaluateConstant(castTo(arg, STRING, context.settings)) : null;
  if (typeof value === 'string') return value;
  const reason = `read_files takes constants other than NULL, and ${quoteExpr(arg)} is not one.`;
  throw new SparkError('NON_FOLDABLE_ARGUMENT', reason, { span: syntax.span });
}

/** `read_files(path, ..., option => value, ...)` */
export function resolveReadFiles(args: readonly Expression[], context: Context): Resolved {
  const paths = args.filter(({ kind }) => kind !== 'NamedArgument').map((arg) => constantText(arg, context));
  const options = args.flatMap((arg) =>
    arg.kind === 'NamedArgument' ? [[arg.name, constantText(arg.value, context)]] : [],
  );
  if (paths.length === 0)
    throw new SparkError('REQUIRED_PARAMETER_NOT_FOUND', 'read_files needs a path as its first argument.');
  return scan(context.host.openSource({ format: 'read_files', paths, options: Object.fromEntries(options) }));
}
