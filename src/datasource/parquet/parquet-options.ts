import { TIME_ZONE } from '../../common/config/dialect.js';
import { PARQUET_CODEC, PARQUET_MERGE_SCHEMA } from '../../common/config/files.js';
import type { Settings } from '../../common/config/setting.js';
import { SparkError } from '../../common/errors.js';
import type { CodecName } from '../../io/codecs.js';
import type { Options } from '../options.js';
import { CODECS } from './metadata.js';
import type { OldCalendar } from './read/conversion.js';
import { CALENDAR_MODES } from './read/old-calendar.js';

export interface ParquetOptions {
  readonly mergeSchema: boolean;
  readonly oldCalendar: OldCalendar;
  readonly codec: CodecName;
}

export function parquetOptions(options: Options, settings: Settings): ParquetOptions {
  const codecName = (options.text('compression', 'parquet.compression') ?? PARQUET_CODEC.get(settings)).toLowerCase();
  const codec = codecName === 'none' ? 'uncompressed' : CODECS.find((name) => name === codecName);
  if (!codec) {
    const reason = `Parquet has no codec named ${codecName}. It has ${CODECS.join(', ')}.`;
    throw new SparkError('CODEC_NOT_AVAILABLE.WITH_AVAILABLE_CODECS_SUGGESTION', reason, { parameters: { codecName } });
  }
  options.accept('parquet.block.size');
  return {
    mergeSchema: options.flag('mergeSchema') ?? PARQUET_MERGE_SCHEMA.get(settings),
    oldCalendar: {
      datetime: options.choice('datetimeRebaseMode', ...CALENDAR_MODES) ?? 'CORRECTED',
      int96: options.choice('int96RebaseMode', ...CALENDAR_MODES) ?? 'CORRECTED',
      zone: TIME_ZONE.get(settings),
    },
    codec,
  };
}
