// Splits and quotes words as a POSIX shell does, without expanding anything.

const WORD_PART = /([ \t\r\n]+)|'([^']*)'|"((?:[^"\\]|\\[^])*)"|\\([^])|([^ \t\r\n'"\\]+)/y;

/** Throws when a quote is left open. */
export function splitWords(text: string): string[] {
  const words: string[] = [];
  let word: string | undefined;
  for (let at = 0; at < text.length; at = WORD_PART.lastIndex) {
    WORD_PART.lastIndex = at;
    const part = WORD_PART.exec(text);
    if (!part) {
      throw new Error(
        text[at] === '\\' ? 'nothing follows the last backslash' : `a ${text[at]} quote is never closed`,
      );
    }
    const [, space, single, double, escaped, plain] = part;
    if (space === undefined) {
      word = (word ?? '') + (single ?? double?.replace(/\\(["\\])/g, '$1') ?? escaped ?? plain);
    } else if (word !== undefined) {
      words.push(word);
      word = undefined;
    }
  }
  return word === undefined ? words : [...words, word];
}

/** The inverse of `splitWords`, for one argument of a directive. */
export function quoteWord(word: string): string {
  if (word.includes("'") && !/["\\]/.test(word)) return `"${word}"`;
  return quoteForPosix(word);
}

/** A command that can be pasted into this platform's shell. */
export function shellCommand(words: readonly string[], platform = process.platform): string {
  return words.map(platform === 'win32' ? quoteForWindows : quoteForPosix).join(' ');
}

/** A docproof command to paste. When npm started this run, docproof is probably not on the user's own PATH. */
export function ownCommand(args: readonly string[]): string {
  const isThroughNpm = /^["']?docproof\b/.test(process.env.npm_lifecycle_script ?? '');
  return shellCommand([...(isThroughNpm ? ['npx'] : []), 'docproof', ...args]);
}

function quoteForPosix(word: string): string {
  return /^[\p{L}\p{N}_@%+=:,./-]+$/u.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;
}

function quoteForWindows(word: string): string {
  return /^[\p{L}\p{N}_+=:./\\-]+$/u.test(word) ? word : `"${word.replaceAll('"', '""')}"`;
}
