// A batch's files are written to a hidden folder, are named in its commit, and only then move into place. A restart
// finishes the moves of the last commit and deletes whatever else is hidden. So each row appears once, to any reader.

import { randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { notImplemented, SparkError } from '../../common/errors.js';
import { STREAM_LOG } from '../../datasource/files/stream-log.js';
import { checkWrite } from '../../datasource/files/write-job.js';
import type { WrittenFile } from '../../datasource/files/write-task.js';
import { Options } from '../../datasource/options.js';
import { localPath } from '../../io/local-path.js';
import { createStaging, syncFile, writingTo } from '../../io/staging.js';
import { dataChanged } from '../../session/freshness.js';
import { sourceServices } from '../../session/sources.js';
import { finishWrite } from '../../session/writing.js';
import type { SinkRequest, StreamSink } from './stream-sink.js';

interface StagedFiles {
  /** The name of the hidden folder. */
  readonly staging: string;
  readonly files: readonly string[];
}

export async function fileSink({ backend: { state }, ...request }: SinkRequest): Promise<StreamSink<StagedFiles>> {
  const { format, mode } = request;
  const given = new Options(request.options).text('path');
  if (!given) throw new SparkError('INVALID_EMPTY_LOCATION', `Writing ${format} files needs a path.`);
  if (mode !== 'append')
    throw new SparkError(
      'STREAMING_OUTPUT_MODE.UNSUPPORTED_DATASOURCE',
      `Files can be written only in append mode, not ${mode}.`,
    );
  const path = localPath(given);
  // Spark reads only the files that such a log lists.
  if (existsSync(join(path, STREAM_LOG))) throw notImplemented(`Adding to the output of a Spark stream in ${path}`);
  const job = await checkWrite({ ...request, path, ...sourceServices(state.configuration.current) });

  function publish({ staging, files }: StagedFiles): void {
    writingTo(path, () => {
      for (const file of files.filter((each) => existsSync(join(path, staging, each)))) {
        mkdirSync(dirname(join(path, file)), { recursive: true });
        renameSync(join(path, staging, file), join(path, file));
      }
      rmSync(join(path, staging), { recursive: true, force: true });
    });
    dataChanged(state, [path]);
  }

  return {
    description: `${format} ${path}`,
    needsCheckpoint: true,
    open(streamId, last) {
      if (last) publish(last);
      writingTo(path, () => {
        mkdirSync(path, { recursive: true });
        for (const name of readdirSync(path))
          if (name.startsWith(`.staging-${streamId}`)) rmSync(join(path, name), { recursive: true, force: true });
      });
    },
    async add({ streamId, query, signal, statement }) {
      const id = `${streamId}-${randomUUID()}`;
      const staging = createStaging(path, id);
      const files: string[] = [];
      const commit = async (reports: readonly (readonly WrittenFile[])[]): Promise<void> => {
        for (const { path: file } of reports.flat()) {
          writingTo(path, () => syncFile(join(staging.folder, file)));
          files.push(file);
        }
      };
      const abort = (): void => rmSync(staging.folder, { recursive: true, force: true });
      await finishWrite(
        query,
        { format, places: [] },
        { spec: { ...job, staging }, commit, abort },
        { state, signal, statement },
      );
      return { staging: `.staging-${id}`, files };
    },
    publish,
  };
}
