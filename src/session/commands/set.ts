import { KNOWN_SETTINGS } from '../../common/config/configuration.js';
import { TIME_ZONE } from '../../common/config/dialect.js';
import * as uiSettings from '../../common/config/ui.js';
import { SparkError } from '../../common/errors.js';
import { shownValue } from '../../common/secrets.js';
import type { AnalyzedQuery } from '../../plan/analyzed-query.js';
import { MASTER_SETTINGS } from '../../rdd/master.js';
import { STRING } from '../../types/data-type.js';
import { MICROS_PER_SECOND } from '../../types/datetime/micros.js';
import { formatOffset } from '../../types/datetime/zone.js';
import { analyzeQuery } from '../analysis.js';
import { checkNotVariable } from '../routines/variables.js';
import { changeSetting, effectiveSetting } from '../settings.js';
import type { CommandOf, Invocation } from './invocation.js';
import { commandResult } from './result.js';

const MAX_OFFSET_MICROS = 18n * 3600n * MICROS_PER_SECOND;

export function set(
  { key, value }: Pick<CommandOf<'Set'>, 'key' | 'value'>,
  { state: { configuration, routines } }: Invocation,
): AnalyzedQuery {
  if (key !== undefined && value !== undefined) checkNotVariable(key, routines);
  if ([...MASTER_SETTINGS, ...Object.values(uiSettings)].some((each) => each.key === key) && value !== undefined) {
    throw new SparkError('CANNOT_MODIFY_CONFIG', `${key} can be set only before the session starts.`);
  }
  if (key !== undefined && value !== undefined) changeSetting(configuration, key, value);
  const keys = key === undefined ? Object.keys(configuration.current).sort() : [key];
  const rows = keys.map((each) => [each, shownValue(each, effectiveSetting(configuration, each) ?? '<undefined>')]);
  return commandResult({ key: STRING, value: STRING }, rows, false);
}

export function listSettings({ state: { configuration } }: Invocation): AnalyzedQuery {
  const rows = [...KNOWN_SETTINGS.keys()]
    .sort()
    .map((key) => [key, effectiveSetting(configuration, key) ?? '', KNOWN_SETTINGS.get(key)?.doc ?? '', '']);
  return commandResult({ key: STRING, value: STRING, meaning: STRING, 'Since version': STRING }, rows);
}

export function reset({ key }: CommandOf<'Reset'>, { state: { configuration } }: Invocation): AnalyzedQuery {
  for (const each of key === undefined ? Object.keys(configuration.current) : [key]) configuration.reset(each);
  return commandResult();
}

export async function setTimeZone({ zone }: CommandOf<'SetTimeZone'>, invocation: Invocation): Promise<AnalyzedQuery> {
  const { state, parameters } = invocation;
  if (!zone) return set({ key: TIME_ZONE.key, value: Intl.DateTimeFormat().resolvedOptions().timeZone }, invocation);
  const { plan, schema } = await analyzeQuery(state, { kind: 'Values', rows: [[zone]] }, parameters);
  const value = plan.kind === 'LocalRelation' ? plan.rows[0][0] : null;
  if (typeof value === 'string') return set({ key: TIME_ZONE.key, value }, invocation);
  const isOffset =
    typeof value === 'bigint' && schema.fields[0].type.kind === 'day_time_interval' && value % MICROS_PER_SECOND === 0n;
  if (!isOffset || value > MAX_OFFSET_MICROS || value < -MAX_OFFSET_MICROS) {
    throw new SparkError(
      'INVALID_INTERVAL_FORMAT.TIMEZONE_INTERVAL_OUT_OF_RANGE',
      'A time zone offset is whole seconds, up to 18 hours either way.',
      { span: zone.span },
    );
  }
  return set({ key: TIME_ZONE.key, value: formatOffset(Number(value / MICROS_PER_SECOND)) }, invocation);
}
