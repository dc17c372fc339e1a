import type { Backend } from '../../backend/backend.js';
import { notImplemented } from '../../common/errors.js';
import type { AnalyzedQuery } from '../../plan/analyzed-query.js';
import { sourceServices } from '../../session/sources.js';
import { DataFrame } from '../dataframe.js';
import { SourceOptions } from '../source-options.js';
import { localBackend } from './running.js';

/** Describes a stream to read: files of any format, `kafka`, `socket` or `rate`. */
export class DataStreamReader extends SourceOptions {
  /** @internal */
  constructor(backend: Backend) {
    super(localBackend(backend));
  }

  /** `path` is the folder that files appear in. */
  load(path?: string): DataFrame {
    const { formatName: format, givenSchema: given } = this;
    const [options, services] = [this.givenOptions(), sourceServices(this.backend.configuration.current)];
    const open = async (): Promise<AnalyzedQuery> => {
      const { openStream } = await import('../../streaming/sources/stream-table.js');
      const schema = typeof given === 'string' ? services.parseSchema(given) : given;
      return openStream({ format, paths: path === undefined ? [] : [path], options, schema, ...services });
    };
    return new DataFrame(this.backend, { kind: 'Prepared', open });
  }

  csv(path: string): DataFrame {
    return this.format('csv').load(path);
  }
  json(path: string): DataFrame {
    return this.format('json').load(path);
  }
  parquet(path: string): DataFrame {
    return this.format('parquet').load(path);
  }
  text(path: string): DataFrame {
    return this.format('text').load(path);
  }

  table(_name: string): never {
    throw notImplemented('readStream.table');
  }
}
