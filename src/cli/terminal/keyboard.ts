import { emitKeypressEvents, type Key } from 'node:readline';

export interface Keystroke {
  /** Such as `left`, `ctrl-a` or `return`. It is `text` for what is typed or pasted, and `closed` at the end of input. */
  readonly name: string;
  readonly text: string;
}

const BRACKETED_PASTE = { on: '\x1b[?2004h', off: '\x1b[?2004l' };

/** The keys of a terminal in raw mode. Those pressed while nobody reads wait their turn. */
export class Keyboard {
  /** While it is set, Ctrl-C calls it at once, and drops the keys that were waiting. */
  onInterrupt?: () => void;
  private readonly waiting: Keystroke[] = [];
  private wake?: () => void;
  private pasted?: string;

  constructor(private readonly screen: NodeJS.WriteStream) {
    emitKeypressEvents(process.stdin);
    process.stdin.on('keypress', (_, key: Key) => this.press(key));
    process.stdin.on('end', () => this.add('closed'));
    process.on('exit', () => this.capture(false));
    this.capture(true);
  }

  get hasWaiting(): boolean {
    return this.waiting.length > 0;
  }

  async next(): Promise<Keystroke> {
    for (;;) {
      const keystroke = this.waiting.shift();
      if (keystroke) return keystroke;
      await new Promise<void>((resolve) => {
        this.wake = resolve;
      });
    }
  }

  /** Stops the process, as Ctrl-Z does outside raw mode, and returns when it goes on. */
  suspend(): void {
    if (process.platform === 'win32') return;
    this.capture(false);
    process.kill(process.pid, 'SIGTSTP');
    this.capture(true);
  }

  close(): void {
    this.capture(false);
    process.stdin.pause();
  }

  private capture(isOn: boolean): void {
    if (process.stdin.isRaw === isOn) return;
    process.stdin.setRawMode(isOn);
    this.screen.write(isOn ? BRACKETED_PASTE.on : BRACKETED_PASTE.off);
  }

  private press({ name, ctrl, meta, sequence = '' }: Key): void {
    if (sequence === '\x1b[200~') this.pasted = '';
    else if (sequence === '\x1b[201~') {
      this.add('text', this.pasted?.replace(/\r\n?/g, '\n'));
      this.pasted = undefined;
    } else if (this.pasted !== undefined) this.pasted += sequence;
    else if (ctrl && name === 'c' && this.onInterrupt) {
      this.waiting.length = 0;
      this.onInterrupt();
    } else if (!/\p{Cc}/u.test(sequence)) this.add('text', sequence);
    else this.add(`${ctrl ? 'ctrl-' : ''}${meta ? 'alt-' : ''}${name === 'enter' ? 'return' : name}`);
  }

  private add(name: string, text = ''): void {
    this.waiting.push({ name, text });
    this.wake?.();
  }
}
