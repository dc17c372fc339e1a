// Node 20's readline edits one line and cannot colour it, so the prompt has an editor of its own.
import type { Completion } from './completion.js';
import { type Draft, draftOf, EDITS, inserted, movedVertically, replaced } from './draft.js';
import { visible } from './glyphs.js';
import type { Keyboard, Keystroke } from './keyboard.js';
import { inColumns, layOut } from './layout.js';
import { paletteFor } from './palette.js';

export interface EditorServices {
  readonly keyboard: Keyboard;
  readonly screen: NodeJS.WriteStream;
  /** Oldest first. */
  readonly history: readonly string[];
  /** Whether Enter ends the entry, or starts another line of it. */
  isComplete(text: string): boolean;
  complete(draft: Draft): Promise<Completion>;
}

const MOST_CANDIDATES = 100;

function sharedPrefix([first, ...others]: readonly string[]): string {
  let prefix = [...first];
  for (const other of others)
    while (!other.toLowerCase().startsWith(prefix.join('').toLowerCase())) prefix = prefix.slice(0, -1);
  return prefix.join('');
}

/** The editing of one entry, which may have many lines. */
export class Editor {
  private draft = draftOf('');
  /** The history and then the new entry. Edits to any of them last while this entry is edited. */
  private readonly versions: string[];
  private position: number;
  /** What Ctrl-R looks for, while it is pressed again and again. */
  private sought?: string;
  /** How far the cursor is below the first row that was drawn. */
  private cursorRow = 0;

  constructor(
    private readonly prompt: string,
    private readonly services: EditorServices,
  ) {
    this.versions = [...services.history, ''];
    this.position = services.history.length;
  }

  /** The entry, or undefined at the end of input. */
  async read(): Promise<string | undefined> {
    const { keyboard, screen, isComplete } = this.services;
    const redraw = (): void => this.draw();
    screen.on('resize', redraw);
    try {
      for (;;) {
        if (!keyboard.hasWaiting) this.draw();
        const key = await keyboard.next();
        const { text } = this.draft;
        const isEnd = key.name === 'closed' || (key.name === 'ctrl-d' && text === '');
        if (isEnd || key.name === 'ctrl-c' || (key.name === 'return' && isComplete(text))) {
          this.leave(key.name === 'ctrl-c' ? '^C' : '');
          return isEnd ? undefined : key.name === 'return' ? text : '';
        }
        if (key.name !== 'ctrl-r') this.sought = undefined;
        this.draft = (await this.edited(key)) ?? this.draft;
      }
    } finally {
      screen.off('resize', redraw);
    }
  }

  private async edited({ name, text }: Keystroke): Promise<Draft | undefined> {
    const { draft } = this;
    switch (name) {
      case 'text':
        return inserted(draft, text);
      case 'return':
        return inserted(draft, '\n');
      case 'tab':
        return /(^|\n)[ \t]*$/.test(draft.text.slice(0, draft.cursor)) ? inserted(draft, '  ') : this.completed();
      case 'up':
      case 'ctrl-p':
        return movedVertically(draft, -1) ?? this.recalled(this.position - 1);
      case 'down':
      case 'ctrl-n':
        return movedVertically(draft, 1) ?? this.recalled(this.position + 1);
      case 'ctrl-r': {
        const sought = this.sought ?? draft.text.toLowerCase();
        this.sought = sought;
        const earlier = this.versions.slice(0, this.position);
        return this.recalled(earlier.findLastIndex((entry) => entry.toLowerCase().includes(sought)));
      }
      case 'ctrl-l':
        this.services.screen.write('\x1b[H\x1b[2J');
        this.cursorRow = 0;
        return draft;
      case 'ctrl-z':
        this.leave('');
        this.services.keyboard.suspend();
        return draft;
      default:
        return EDITS.get(name)?.(draft);
    }
  }

  private recalled(position: number): Draft | undefined {
    if (position < 0 || position >= this.versions.length) return undefined;
    this.versions[this.position] = this.draft.text;
    this.position = position;
    return draftOf(this.versions[position]);
  }

  /** Adds what all the candidates share, and lists them when that is nothing. */
  private async completed(): Promise<Draft | undefined> {
    const { draft } = this;
    const { start, candidates } = await this.services.complete(draft);
    if (candidates.length === 0) return undefined;
    const prefix = sharedPrefix(candidates);
    if (candidates.length === 1 || prefix.length > draft.cursor - start)
      return replaced(draft, start, draft.cursor, prefix);
    const lines = inColumns(candidates.slice(0, MOST_CANDIDATES).map(visible), this.columns);
    if (candidates.length > MOST_CANDIDATES) lines.push(`and ${candidates.length - MOST_CANDIDATES} more`);
    this.leave(`\n${lines.join('\n')}`);
    return undefined;
  }

  private get columns(): number {
    return this.services.screen.columns || 80;
  }

  /** The cursor cannot go back above the window, so of a taller draft only the part around it is drawn. */
  private draw(draft = this.draft, height = this.services.screen.rows || 24): void {
    const { screen } = this.services;
    const { rows, cursor } = layOut(this.prompt, draft, this.columns, paletteFor(screen));
    const top = Math.max(0, cursor.row - height + 1);
    const shown = rows.slice(top, top + height);
    const up = (count: number): string => (count > 0 ? `\x1b[${count}A` : '');
    const back = `${up(shown.length - 1 - (cursor.row - top))}\x1b[${cursor.column + 1}G`;
    screen.write(`${up(this.cursorRow)}\r\x1b[J${shown.join('\n')}${back}`);
    this.cursorRow = cursor.row - top;
  }

  /** Draws the whole draft for the last time, and moves below it. */
  private leave(ending: string): void {
    this.draw(draftOf(this.draft.text), Infinity);
    this.services.screen.write(`${ending}\n`);
    this.cursorRow = 0;
  }
}
