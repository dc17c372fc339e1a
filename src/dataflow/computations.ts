import { share } from '../closure/shared.js';
import type { Computation } from '../rdd/rdd.js';
import { applyTransform, decodeBlocks, encodeBlocks } from './transform.js';
import * as elements from './transforms/elements.js';
import * as files from './transforms/files.js';
import * as groups from './transforms/groups.js';
import { histogram } from './transforms/histogram.js';
import * as pipe from './transforms/pipe.js';
import * as shuffles from './transforms/shuffles.js';
import * as sorting from './transforms/sorting.js';
import * as sources from './transforms/sources.js';
import * as streamStates from './transforms/stream-states.js';
import * as summaries from './transforms/summaries.js';

share({
  encodeBlocks,
  decodeBlocks,
  histogram,
  ...elements,
  ...files,
  ...groups,
  ...pipe,
  ...shuffles,
  ...sorting,
  ...sources,
  ...streamStates,
  ...summaries,
});

/** Everything that a stage of a user's RDD can be made of. */
export const DATAFLOW_COMPUTATIONS: readonly Computation[] = [applyTransform];
