import { Batch } from '../columnar/batch.js';
import { withNulls } from '../columnar/nulls.js';
import { valueReader } from '../columnar/reader.js';
import { expectLayout, type Vector } from '../columnar/vector.js';
import { internalError } from '../common/errors.js';
import type { Attribute, Expr } from '../plan/expr.js';
import { exprKey } from '../plan/expr-key.js';
import { isDeterministic } from '../plan/expr-tree.js';
import type { Value } from '../types/value.js';
import { compileCase, compileCoalesce, compileJunction } from './branching.js';
import type { Compiler, Evaluator } from './evaluator.js';
import { compileInList } from './in-list.js';
import { compileOperation, repeater } from './operations.js';

function rememberLast(evaluate: Evaluator): Evaluator {
  let last: { batch: Batch; vector: Vector } | undefined;
  return (batch) => {
    if (last?.batch !== batch) last = { batch, vector: evaluate(batch) };
    return last.vector;
  };
}

/** The one evaluator. A subexpression that repeats among those it compiles is computed once per batch. */
export class ExpressionCompiler implements Compiler {
  readonly input: readonly Attribute[];
  readonly partition: number;
  private readonly positions: ReadonlyMap<number, number>;
  private readonly compiled = new Map<string, Evaluator>();

  constructor(input: readonly Attribute[], partition: number) {
    this.input = input;
    this.partition = partition;
    this.positions = new Map(input.map(({ id }, position) => [id, position]));
  }

  positionOf({ id, name }: Attribute): number {
    const position = this.positions.get(id);
    if (position === undefined) throw internalError(`The column ${name}#${id} is not among an operator's inputs.`);
    return position;
  }

  extend(columns: readonly Attribute[]): Compiler {
    return new ExpressionCompiler([...this.input, ...columns], this.partition);
  }

  compile(expr: Expr): Evaluator {
    if (!('args' in expr) || !isDeterministic(expr)) return this.compileNode(expr);
    const evaluator = this.compiled.get(exprKey(expr)) ?? rememberLast(this.compileNode(expr));
    this.compiled.set(exprKey(expr), evaluator);
    return evaluator;
  }

  compileAll(exprs: readonly Expr[]): (batch: Batch) => Vector[] {
    const evaluators = exprs.map((expr) => this.compile(expr));
    return (batch) => evaluators.map((evaluate) => evaluate(batch));
  }

  private compileChain([first, ...lambdas]: readonly Expr[]): Evaluator {
    const start = this.compile(first);
    const steps = lambdas.map((step) => {
      if (step.kind !== 'Lambda') throw internalError(`A ${step.kind} cannot be a step of a chain.`);
      return this.extend(step.parameters).compile(step.args[0]);
    });
    return (batch) => steps.reduce((value, step) => step(batch.beside(Batch.of(batch.length, [value]))), start(batch));
  }

  private compileNode(expr: Expr): Evaluator {
    switch (expr.kind) {
      case 'Literal': {
        const repeat = repeater(expr);
        return (batch) => repeat(batch.length);
      }
      case 'Attribute': {
        const position = this.positionOf(expr);
        return (batch) => batch.vector(position);
      }
      case 'Call':
      case 'Cast':
        return compileOperation(expr, this);
      case 'Try': {
        const [guarded] = expr.args;
        return guarded.kind === 'Call' || guarded.kind === 'Cast'
          ? compileOperation(guarded, this, true)
          : this.compile(guarded);
      }
      case 'And':
      case 'Or':
        return compileJunction(expr, this);
      case 'Case':
        return compileCase(expr, this);
      case 'Coalesce':
        return compileCoalesce(expr.args, this);
      case 'Chain':
        return this.compileChain(expr.args);
      case 'InList':
        return compileInList(expr.args, this);
      case 'Field': {
        const evaluate = this.compile(expr.args[0]);
        return (batch) => {
          const struct = expectLayout(evaluate(batch), 'struct');
          return withNulls(struct.fields[expr.index], struct.nulls);
        };
      }
      case 'Lambda':
      case 'AggregateCall':
      case 'WindowCall':
      case 'GeneratorCall':
      case 'Subquery':
        throw internalError(`A ${expr.kind} cannot be evaluated on its own.`);
    }
  }
}

/** The value of a foldable expression. */
export function evaluateConstant(expr: Expr): Value {
  if (expr.kind === 'Literal') return expr.value;
  return valueReader(new ExpressionCompiler([], 0).compile(expr)(Batch.of(1, [])), expr.type)(0);
}
