import { ANSI_MODE } from '../common/config/dialect.js';
import type { BoundCall } from '../functions/definition.js';
import type { AggregateCall, Call, GeneratorCall, WindowCall } from '../plan/expr.js';

export function boundCall(
  { args, type, settings }: Call | AggregateCall | WindowCall | GeneratorCall,
  partition: number,
): BoundCall {
  return {
    args,
    types: args.map((arg) => arg.type),
    type,
    settings,
    ansi: ANSI_MODE.get(settings),
    partition,
    constant(index) {
      const arg = args.at(index);
      return arg?.kind === 'Literal' ? arg.value : undefined;
    },
  };
}
