import type { Retention } from '../../rdd/rdd.js';

/** Where a persisted RDD is kept. It is always kept encoded, so the `_SER` levels are the same as the others. */
export const StorageLevel = {
  NONE: 'NONE',
  MEMORY_ONLY: 'MEMORY_ONLY',
  MEMORY_ONLY_SER: 'MEMORY_ONLY',
  MEMORY_AND_DISK: 'MEMORY_AND_DISK',
  MEMORY_AND_DISK_SER: 'MEMORY_AND_DISK',
  DISK_ONLY: 'DISK_ONLY',
} as const;

export type StorageLevel = (typeof StorageLevel)[keyof typeof StorageLevel];

const LEVELS: Record<Retention['storage'], StorageLevel> = {
  memory: 'MEMORY_ONLY',
  both: 'MEMORY_AND_DISK',
  disk: 'DISK_ONLY',
};

export const levelOf = (retention: Retention | undefined): StorageLevel =>
  retention ? LEVELS[retention.storage] : 'NONE';
