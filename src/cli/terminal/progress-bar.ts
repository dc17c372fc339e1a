import type { ProgressListener, StageProgress } from '../../backend/backend.js';

const DELAY_MS = 1000;
const REDRAW_MS = 100;
const BAR_CELLS = 30;
const ERASE_LINE = '\r\x1b[K';

function progressText(stages: readonly StageProgress[], elapsedMs: number, columns: number): string {
  const seconds = `${(elapsedMs / 1000).toFixed(1)} s`;
  if (stages.length === 0) return seconds;
  const done = stages.reduce((sum, { doneCount }) => sum + doneCount, 0);
  const total = stages.reduce((sum, { taskCount }) => sum + taskCount, 0);
  const label = `Stage ${stages.map(({ stageId }) => stageId).join(', ')}`;
  const figures = `${done}/${total} tasks, ${seconds}`;
  const cells = Math.max(0, Math.min(BAR_CELLS, columns - label.length - figures.length - 3));
  const filled = Math.floor((cells * done) / Math.max(total, 1));
  return `${label} ${'█'.repeat(filled)}${'░'.repeat(cells - filled)} ${figures}`.slice(0, columns - 1);
}

/** The terminal's last line. Whatever else is printed erases it first, and a half-written line is left alone. */
function statusLine(): (text: string) => void {
  const writeStatus = process.stderr.write.bind(process.stderr);
  let isShown = false;
  let isAtLineStart = true;
  const show = (text: string): void => {
    if (isShown || (isAtLineStart && text !== '')) writeStatus(ERASE_LINE + text);
    isShown = isAtLineStart && text !== '';
  };
  for (const stream of [process.stdout, process.stderr].filter(({ isTTY }) => isTTY)) {
    const { write } = stream;
    stream.write = (chunk: string | Uint8Array, ...rest: unknown[]): boolean => {
      show('');
      if (chunk.length > 0) isAtLineStart = chunk.at(-1) === '\n' || chunk.at(-1) === 0x0a;
      return Reflect.apply(write, stream, [chunk, ...rest]);
    };
  }
  process.on('exit', () => show(''));
  return show;
}

const show = statusLine();

/** Draws on stderr once jobs have been running for a second. */
export function progressBar(): ProgressListener {
  let latest: readonly StageProgress[] = [];
  let timer: NodeJS.Timeout | undefined;
  return (stages) => {
    if (!stages) {
      clearInterval(timer);
      timer = undefined;
      show('');
      return;
    }
    latest = stages;
    const started = performance.now();
    timer ??= setInterval(() => {
      const elapsed = performance.now() - started;
      if (elapsed >= DELAY_MS) show(progressText(latest, elapsed, process.stderr.columns || 80));
    }, REDRAW_MS).unref();
  };
}
