// Patterns in which `*` stands for any text, and every other character for itself.

export function matchesWildcards(text: string, pattern: string): boolean {
  const [first = '', ...parts] = pattern.split('*');
  const last = parts.pop();
  if (last === undefined) return text === first;
  let at = text.startsWith(first) ? first.length : Infinity;
  for (const part of parts) at = text.includes(part, at) ? text.indexOf(part, at) + part.length : Infinity;
  return at + last.length <= text.length && text.endsWith(last);
}
