// The ignore list of `docproof gui`. An entry is `AREA [PAGE [MESSAGE]]`, where `*` stands for any text.
import {
  type IgnoreEntry,
  IgnoreList,
  type IgnoreSyntax,
  parseIgnoreEntry,
  readIgnoreFile,
} from '../links/ignore.js';
import { AREAS } from './model/report.js';

const SYNTAX: IgnoreSyntax = { usage: 'AREA [PAGE [MESSAGE]]', noun: 'an area', names: AREAS };

export function loadIgnoreList(texts: readonly string[], file: string | undefined): IgnoreList {
  const entries: IgnoreEntry[] = texts.map((text) => parseIgnoreEntry(text, '--ignore', SYNTAX));
  return new IgnoreList(file === undefined ? entries : [...entries, ...readIgnoreFile(file, SYNTAX)]);
}
