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
export const ERASE_LINE = '\r\u001B[K';

/** Until the first update there is nothing to count, and the label stands alone. */
export function startProgress(
  label: string,
  stream: ProgressStream = process.stderr,
  delayMs = 200,
): Progress {
  if (stream.isTTY !== true || process.env.TERM === 'dumb')
    return { update: () => undefined, clear: () => undefined };
  let line = `${label}…`;
  let nextDraw = performance.now() + delayMs;
  let drawn = false;
  // Draws an update that was throttled, because the next one may be a long time away.
  let timer: NodeJS.Timeout | undefined = setTimeout(draw, delayMs).unref();
  function draw(): void {
    stopTimer();
    nextDraw = performance.now() + REDRAW_MS;
    stream.write(ERASE_LINE + line.replace(/\p{Cc}/gu, ' ').slice(0, (stream.columns || 80) - 1));
    drawn = true;
  }
  function stopTimer(): void {
    clearTimeout(timer);
    timer = undefined;
  }
  return {
    update(done, total, note = '') {
      const filled = Math.round(BAR_WIDTH * Math.min(1, total > 0 ? done / total : 0));
      line = `${label} ${'█'.repeat(filled)}${'░'.repeat(BAR_WIDTH - filled)} ${done}/${total} ${note}`;
      const wait = nextDraw - performance.now();
      if (wait <= 0) draw();
      else timer ??= setTimeout(draw, wait).unref();
    },
    clear() {
      stopTimer();
      if (!drawn) return;
      stream.write(ERASE_LINE);
      drawn = false;
      nextDraw = 0;
    },
  };
}
