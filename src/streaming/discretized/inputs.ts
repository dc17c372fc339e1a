// The sources as the inputs of DStreams.
import type { Setting, Settings } from '../../common/config/setting.js';
import { RECEIVER_MAX_RATE } from '../../common/config/streaming.js';
import type { AnalyzedQuery } from '../../plan/analyzed-query.js';
import type { LogicalPlan } from '../../plan/logical-plan.js';
import { outputOf } from '../../plan/plan-tree.js';
import { sourceServices } from '../../session/sources.js';
import { field, structType } from '../../types/data-type.js';
import type { SocketAddress } from '../sources/socket.js';
import type { InputNode } from './stream-node.js';

/** The most elements that a batch takes, at the rate that a setting gives for a second. */
export function batchLimit(setting: Setting<number>, settings: Settings, batchMillis: number): number {
  const rate = setting.get(settings);
  return rate > 0 ? Math.max(1, Math.floor((rate * batchMillis) / 1000)) : Infinity;
}

export const queryOf = (plan: LogicalPlan): AnalyzedQuery => ({
  plan,
  schema: structType(outputOf(plan).map(({ name, type }) => field(name, type))),
});

function lines(name: string, slideMillis: number, open: InputNode['open']): InputNode {
  return {
    kind: 'input',
    name,
    parents: [],
    slideMillis,
    open,
    select: queryOf,
    encoder: { shape: { kind: 'value', parts: [] } },
  };
}

export function socketInput(address: SocketAddress, batchMillis: number): InputNode {
  return lines('socketTextStream', batchMillis, async (settings) => {
    const { socketSource } = await import('../sources/socket.js');
    return socketSource(address, { maxLines: batchLimit(RECEIVER_MAX_RATE, settings, batchMillis) });
  });
}

export function textFileInput(
  folder: string,
  options: Readonly<Record<string, string>>,
  batchMillis: number,
): InputNode {
  return lines('textFileStream', batchMillis, async (settings) => {
    const { openFiles } = await import('../sources/files.js');
    return openFiles(
      { format: 'text', paths: [folder], options, ...sourceServices(settings) },
      { skipsExisting: true },
    );
  });
}
