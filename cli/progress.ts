// A one-line progress bar on standard error. It draws only on a terminal, and only once work has lasted a moment.

export interface Progress {
  /** `note` follows the count, such as `2 failed` or the name of the current file. */
  update(done: number, total: number, note?: string): void;
  /** Erases the bar. Call it before printing and at the end; a later update draws it again. */
  clear(): void;
}

export interface ProgressStream {
  readonly isTTY?: boolean;
  readonly columns?: number;
  write(text: string): unknown;
}

const BAR_WIDTH = 24;
const REDRAW_MS = 80;
const ERASE_LINE = '\r\u001B[K';

export function startProgress(
  label: string,
  stream: ProgressStream = process.stderr,
  delayMs = 200,
): Progress {
  const enabled = stream.isTTY === true && process.env.TERM !== 'dumb';
  let nextDraw = performance.now() + delayMs;
  let drawn = false;
  return {
    update(done, total, note = '') {
      if (!enabled || performance.now() < nextDraw) return;
      nextDraw = performance.now() + REDRAW_MS;
      const filled = Math.round(BAR_WIDTH * Math.min(1, total > 0 ? done / total : 0));
      const line = `${label} ${'█'.repeat(filled)}${'░'.repeat(BAR_WIDTH - filled)} ${done}/${total} ${note}`;
      stream.write(ERASE_LINE + line.replace(/\p{Cc}/gu, ' ').slice(0, (stream.columns || 80) - 1));
      drawn = true;
    },
    clear() {
      if (!drawn) return;
      stream.write(ERASE_LINE);
      drawn = false;
      nextDraw = 0;
    },
  };
}
