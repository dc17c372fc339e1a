import { existsSync, readdirSync, statSync } from 'node:fs';
import { PARTITION_OVERWRITE_MODE } from '../../common/config/catalog.js';
import { SparkError } from '../../common/errors.js';
import { isStagingName } from '../../io/commit-journal.js';
import { localPath } from '../../io/local-path.js';
import type { DataSink, SinkRequest } from '../data-sink.js';
import { Options } from '../options.js';
import { abortWrite, type CommitMode, commitWrite } from './write-commit.js';
import { beginWrite, type WriteJob } from './write-job.js';
import { type WrittenFile, writeFiles } from './write-task.js';

/** A folder that holds only what killed writes left in staging does not count. */
function isTaken(path: string): boolean {
  if (!existsSync(path)) return false;
  const names = statSync(path).isDirectory() ? readdirSync(path) : [];
  return names.length === 0 || !names.every(isStagingName);
}

/** Whether an overwrite spares the partitions that get no rows. */
export function overwritesDynamically({ options, settings }: Pick<SinkRequest, 'options' | 'settings'>): boolean {
  const option = new Options(options).choice('partitionOverwriteMode', 'STATIC', 'DYNAMIC');
  return (option ?? PARTITION_OVERWRITE_MODE.get(settings)) === 'DYNAMIC';
}

function commitMode(request: SinkRequest): CommitMode {
  if (request.mode !== 'overwrite') return { kind: 'append' };
  return { kind: overwritesDynamically(request) ? 'overwriteWritten' : 'overwrite' };
}

/** Writes files of `format` to the folder in the option `path`. */
export function fileSink(format: string): DataSink<WriteJob, readonly WrittenFile[]> {
  return {
    async begin(request) {
      const given = new Options(request.options).text('path');
      if (!given) throw new SparkError('INVALID_EMPTY_LOCATION', `Writing ${format} files needs a path.`);
      const path = localPath(given);
      if (request.mode === 'ignore' && isTaken(path)) return undefined;
      if (request.mode === 'error' && isTaken(path)) {
        throw new SparkError('PATH_ALREADY_EXISTS', `${path} exists already. Set the mode to overwrite or append.`, {
          parameters: { outputPath: `file:${path}` },
        });
      }
      const mode = commitMode(request);
      const job = await beginWrite({ ...request, format, path });
      return { spec: job, commit: (reports) => commitWrite(job, reports.flat(), mode), abort: () => abortWrite(job) };
    },
    write: writeFiles,
  };
}
