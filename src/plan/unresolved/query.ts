// The logical plan as the parser and the DataFrame API build it: names are still text, and nothing has a type.
// Relations and expressions contain each other, so they share a file.

import type { Span } from '../../common/span.js';
import type { DataType, StructType } from '../../types/data-type.js';
import type { IntervalUnit } from '../../types/interval/units.js';
import type { GivenSchema } from '../../types/javascript/layout.js';
import type { Encoder } from '../../types/javascript/shapes.js';
import type { Value } from '../../types/value.js';
import type { AnalyzedQuery } from '../analyzed-query.js';
import type { UserFunction } from '../user-function.js';

/** A node of kind `K`. Only nodes that come from SQL text have a span. */
export type Node<K extends string, Fields = unknown> = { readonly kind: K; readonly span?: Span } & Readonly<Fields>;

/** The parts of a dotted name, or `IDENTIFIER(expression)`, whose text is known only after analysis. */
export type Name = readonly string[] | { readonly identifier: Expression };

export type { IntervalUnit };

export interface Ordering {
  readonly expression: Expression;
  readonly descending: boolean;
  readonly nullsFirst: boolean;
}

export type FrameBound =
  | { readonly kind: 'unbounded preceding' | 'current row' | 'unbounded following' }
  | { readonly kind: 'preceding' | 'following'; readonly offset: Expression };

export interface WindowSpec {
  readonly partitionBy: readonly Expression[];
  readonly orderBy: readonly Ordering[];
  readonly frame?: { readonly unit: 'rows' | 'range'; readonly start: FrameBound; readonly end: FrameBound };
}

/** Operators are calls too, under the names that Spark's function registry gives them: `+`, `<=>`, `not`, `like`. */
export type FunctionCall = Node<
  'FunctionCall',
  {
    name: Name;
    args: readonly Expression[];
    distinct?: boolean;
    filter?: Expression;
    /** True for IGNORE NULLS and false for RESPECT NULLS. */
    ignoreNulls?: boolean;
    withinGroup?: readonly Ordering[];
    /** A window, or the name of one in the WINDOW clause. */
    over?: WindowSpec | string;
    /** The call was written with keywords, as `extract(year FROM d)` is, and is named that way in the output. */
    keywordSyntax?: boolean;
    /** The function itself, when the DataFrame API was given one. The name is then only for show. */
    user?: UserFunction;
  }
>;

export type Expression =
  | Node<'Literal', { value: Value; type: DataType }>
  /** `DATE '2024-01-31'`. Its value may depend on the session's time zone and clock. */
  | Node<
      'TypedLiteral',
      { typeName: 'date' | 'timestamp' | 'timestamp_ltz' | 'timestamp_ntz' | 'interval'; text: string }
    >
  /** `INTERVAL 1 YEAR -2 MONTHS`. Each amount is a signed number, as text. */
  | Node<'UnitInterval', { parts: readonly { readonly amount: string; readonly unit: IntervalUnit }[] }>
  /** `INTERVAL '1-2' YEAR TO MONTH`. A sign outside the quotes is folded into `text`. */
  | Node<'RangeInterval', { text: string; from: IntervalUnit; to: IntervalUnit }>
  /** `origin` is the DataFrame that `df.col(name)` was called on. In a SELECT list, a pattern is a `Star`. */
  | Node<'ColumnName', { name: Name; origin?: Relation; isPattern?: boolean }>
  /** `pattern` is a regular expression that the columns' whole names must match. */
  | Node<
      'Star',
      { origin?: Relation; qualifier?: readonly string[]; except?: readonly (readonly string[])[]; pattern?: string }
    >
  /** `:name`, or the index of a `?` among the statement's, from zero. */
  | Node<'Parameter', { key: string | number }>
  | FunctionCall
  | Node<'NamedArgument', { name: string; value: Expression }>
  /** AND and OR take any number of operands, so that a long chain stays shallow. */
  | Node<'Junction', { operator: 'and' | 'or'; operands: readonly Expression[] }>
  | Node<'InList', { value: Expression; list: readonly Expression[] }>
  /** A type given as text is parsed during analysis. */
  | Node<'Cast', { child: Expression; type: DataType | string; isTry: boolean }>
  /** `CASE x WHEN y` arrives as `CASE WHEN x = y`. */
  | Node<
      'Case',
      { branches: readonly { readonly when: Expression; readonly result: Expression }[]; otherwise?: Expression }
    >
  /** Several names go with a generator that has several columns. */
  | Node<'Alias', { child: Expression; names: readonly string[] }>
  /** `f(x).name`. A chain of plain names is one `ColumnName`. */
  | Node<'Field', { child: Expression; name: string }>
  /** `withField`, or without a value, `dropFields`. */
  | Node<'UpdateFields', { child: Expression; name: string; value?: Expression }>
  | Node<'Subscript', { child: Expression; index: Expression }>
  | Node<'Lambda', { parameters: readonly string[]; body: Expression }>
  | Node<'ScalarSubquery', { query: Relation }>
  | Node<'Exists', { query: Relation }>
  | Node<'InSubquery', { values: readonly Expression[]; query: Relation }>
  /** An expression that the DataFrame API was given as SQL text. */
  | Node<'SqlExpression', { text: string }>;

export type GroupingElement =
  | { readonly kind: 'expression'; readonly expression: Expression }
  | { readonly kind: 'rollup' | 'cube'; readonly groups: readonly (readonly Expression[])[] }
  /** Each member stands for one or more sets: a parenthesized list, or a nested ROLLUP, CUBE or GROUPING SETS. */
  | {
      readonly kind: 'sets';
      readonly members: readonly (readonly Expression[] | GroupingElement)[];
      /** In `GROUP BY a, b GROUPING SETS (...)`, the list that fixes the grouping columns and their order. */
      readonly columns?: readonly Expression[];
    };

export type JoinKind = 'inner' | 'cross' | 'left' | 'right' | 'full' | 'semi' | 'anti';

export interface CommonTable {
  readonly name: string;
  readonly columns?: readonly string[];
  readonly query: Relation;
  readonly maxRecursionLevel?: number;
  readonly span?: Span;
}

export interface NamedExpression {
  readonly name: string;
  readonly expression: Expression;
}

/** A projection or an aggregation. `GROUP BY ALL` arrives as the column name `ALL`, since a column may have that name. */
export type Select = Node<
  'Select',
  {
    input: Relation;
    items: readonly Expression[];
    groupBy?: readonly GroupingElement[];
    having?: Expression;
    qualify?: Expression;
    /** The output starts with the grouping columns, as after `groupBy().agg()` and `|> AGGREGATE`. */
    includesGroups?: boolean;
    /** The pipe operator that this came from, which limits where aggregate functions may stand. */
    pipeOperator?: 'select' | 'extend' | 'aggregate';
  }
>;

export type Pivot = Node<
  'Pivot',
  {
    input: Relation;
    /** By default, the columns that the clause does not mention. */
    groupBy?: readonly Expression[];
    aggregates: readonly Expression[];
    columns: readonly Expression[];
    /** By default, all that the data has. */
    values?: readonly Expression[];
  }
>;

/** Rows that the program holds, which the session must open before they have a schema. */
export type ProgramData =
  | Node<'ArrowTable', { table: object }>
  /** A stream's source, or one batch of its result. */
  | Node<'Prepared', { open(): Promise<AnalyzedQuery> }>
  /** Opening it sets the encoder's shape. */
  | Node<'ExistingRdd', { node: object; schema?: GivenSchema; encoder: Encoder }>;

export type Relation =
  | ProgramData
  | Node<'LocalRelation', { schema: StructType; data: readonly (readonly Value[])[] }>
  | Node<'OneRow'>
  /** A table, a view, a common table expression, or a format and a path. */
  | Node<'Table', { name: Name; options?: Readonly<Record<string, string>> }>
  /** `spark.read`. A schema given as text is parsed during analysis. */
  | Node<
      'Read',
      {
        format: string;
        paths: readonly string[];
        options: Readonly<Record<string, string>>;
        schema?: StructType | string;
      }
    >
  /** `spark.sql`. */
  | Node<'Sql', { text: string; parameters: ReadonlyMap<string | number, Expression> }>
  | Node<'Values', { rows: readonly (readonly Expression[])[] }>
  | Node<'TableFunction', { name: Name; args: readonly Expression[] }>
  /** `AS alias(columns)`. Without an alias it is a subquery in FROM, which hides the qualifiers inside it. */
  | Node<'Aliased', { input: Relation; alias?: string; columns?: readonly string[] }>
  /** The input of a pipe operator, which sees the columns of its output and none that it dropped. */
  | Node<'Piped', { input: Relation }>
  | Select
  | Node<'Filter', { input: Relation; condition: Expression }>
  | Node<'Distinct', { input: Relation; dropsDuplicates?: boolean }>
  | Node<'WithWatermark', { input: Relation; eventTime: Expression; delayMillis: number }>
  | Node<
      'Join',
      {
        left: Relation;
        right: Relation;
        joinKind: JoinKind;
        on?: Expression;
        using?: readonly string[] | 'natural';
        lateral?: boolean;
      }
    >
  | Node<
      'SetOperation',
      {
        operator: 'union' | 'intersect' | 'except';
        all: boolean;
        left: Relation;
        right: Relation;
        byName?: boolean;
        allowMissingColumns?: boolean;
      }
    >
  /** ORDER BY is global, and SORT BY is not. `ORDER BY ALL` arrives as the column name `ALL`. */
  | Node<'Sort', { input: Relation; order: readonly Ordering[]; global: boolean }>
  | Node<'Limit', { input: Relation; limit?: Expression; offset?: Expression }>
  | Node<
      'Repartition',
      {
        input: Relation;
        by: readonly Expression[];
        directions?: readonly Omit<Ordering, 'expression'>[];
        partitions?: number;
        shuffle?: boolean;
      }
    >
  /** It keeps the rows whose draw is from `lowerBound` up to `fraction`. */
  | Node<
      'Sample',
      {
        input: Relation;
        fraction: number;
        seed?: bigint;
        lowerBound?: number;
        withReplacement?: boolean;
        deterministicOrder?: boolean;
      }
    >
  | Node<'Hint', { input: Relation; name: string; args: readonly Expression[] }>
  | Node<'With', { tables: readonly CommonTable[]; recursive: boolean; input: Relation }>
  | Node<'WithWindows', { windows: ReadonlyMap<string, WindowSpec>; input: Relation }>
  | Node<
      'LateralView',
      { input: Relation; generator: FunctionCall; outer: boolean; alias?: string; columns: readonly string[] }
    >
  /** Replaces the columns that exist and appends the others. With `mustExist`, as in `|> SET`, it only replaces. */
  | Node<'WithColumns', { input: Relation; columns: readonly NamedExpression[]; mustExist?: boolean }>
  | Node<'Drop', { input: Relation; columns: readonly Expression[]; columnNames: readonly string[] }>
  | Node<'WithColumnsRenamed', { input: Relation; renames: readonly (readonly [from: string, to: string])[] }>
  | Node<'ToDF', { input: Relation; names: readonly string[] }>
  | Node<'Deduplicate', { input: Relation; columnNames: readonly string[] }>
  /** Without `columns`, these three take all. Without `minNonNulls`, a row needs a value in each. */
  | Node<'NADrop', { input: Relation; columns?: readonly Expression[]; minNonNulls?: number }>
  /** One value fills the columns of its own sort. A list has a value for each of `columns`. */
  | Node<'NAFill', { input: Relation; columns?: readonly Expression[]; value: Expression | readonly Expression[] }>
  | Node<
      'NAReplace',
      {
        input: Relation;
        columns?: readonly Expression[];
        replacements: readonly { readonly from: Expression; readonly to: Expression }[];
      }
    >
  | Node<'StatSummary', { input: Relation; statistics: readonly string[] }>
  /** `groupBy().sum()`: `aggregate`, with the function `name` of each of `columns`, or of every numeric column. */
  | Node<'NumericAggregate', { aggregate: Select | Pivot; name: string; columns: readonly Expression[] }>
  | Pivot
  | Node<
      'Unpivot',
      {
        input: Relation;
        valueColumns: readonly string[];
        nameColumn: string;
        /** The columns to keep. By default, those in no group. */
        ids?: readonly Expression[];
        /** By default, one for each column that is not among `ids`. */
        groups?: readonly { readonly columns: readonly Expression[]; readonly alias?: string }[];
        includeNulls: boolean;
      }
    >;
