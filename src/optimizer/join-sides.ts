import type { JoinType } from '../plan/logical-plan.js';

export type Side = 'left' | 'right';

/** The sides that are never padded with NULLs: a filter above the join sees their rows as they are. */
export const FILTERED_FROM_ABOVE: Readonly<Record<JoinType, readonly Side[]>> = {
  inner: ['left', 'right'],
  left: ['left'],
  right: ['right'],
  full: [],
  semi: ['left'],
  anti: ['left'],
  single: ['left'],
  mark: ['left'],
};

/** The sides whose rows count for nothing unless they meet the join's condition. */
export const FILTERED_BY_CONDITION: Readonly<Record<JoinType, readonly Side[]>> = {
  inner: ['left', 'right'],
  left: ['right'],
  right: ['left'],
  full: [],
  semi: ['left', 'right'],
  anti: ['right'],
  single: ['right'],
  mark: ['right'],
};
