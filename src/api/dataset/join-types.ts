import { SparkError } from '../../common/errors.js';
import type { JoinKind, Relation } from '../../plan/unresolved/query.js';
import { Column } from '../column.js';

const JOIN_KINDS = {
  inner: 'inner',
  cross: 'cross',
  outer: 'full',
  full: 'full',
  fullouter: 'full',
  full_outer: 'full',
  left: 'left',
  leftouter: 'left',
  left_outer: 'left',
  right: 'right',
  rightouter: 'right',
  right_outer: 'right',
  semi: 'semi',
  leftsemi: 'semi',
  left_semi: 'semi',
  anti: 'anti',
  leftanti: 'anti',
  left_anti: 'anti',
} as const satisfies Record<string, JoinKind>;

export type JoinType = keyof typeof JOIN_KINDS;
export type KindOf<How extends JoinType> = (typeof JOIN_KINDS)[How];

export function joinRelation(
  left: Relation,
  right: Relation,
  on: Column | string | readonly string[] | null | undefined,
  how: string,
): Relation {
  const joinKind = Object.entries(JOIN_KINDS).find(([name]) => name === how.toLowerCase())?.[1];
  if (!joinKind)
    throw new SparkError(
      'UNSUPPORTED_JOIN_TYPE',
      `The join type must be one of ${Object.keys(JOIN_KINDS).join(', ')}, not ${how}.`,
    );
  const join = { kind: 'Join', left, right, joinKind } as const;
  if (on === undefined || on === null) return join;
  if (on instanceof Column) return { ...join, on: on.expression };
  const using = [on].flat();
  if (using.every((name) => typeof name === 'string')) return { ...join, using };
  throw new SparkError('INVALID_OPERATION', 'A join takes a Column, such as a.equalTo(b), or the names of columns.');
}
