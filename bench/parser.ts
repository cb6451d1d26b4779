// `npx tsx bench/parser.ts [FOLDER...]`: parses every Rust file under the folders, and lists each problem found.
// Without folders it reads the upstream fixtures, std's source and Debian's crates.
import { readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { globSync } from 'tinyglobby';
import { parseFile } from '../generator/frontend/syntax/index.js';
import { type Edition, SourceFile, type SyntaxProblem } from '../generator/frontend/syntax/source-file.js';
import { debianCrate, stdSource, upstreamSuite } from './peers.js';

const given = process.argv.slice(2);
const folders = given.length > 0 ? given : [upstreamSuite('.'), stdSource(), dirname(debianCrate('syn'))];

for (const folder of folders) {
  const paths = globSync('**/*.rs', { cwd: folder, absolute: true });
  let characters = 0;
  let microseconds = 0;
  let refused = 0;
  for (const path of paths) {
    const text = readFileSync(path, 'utf8');
    const before = process.cpuUsage();
    const modern = firstProblem(path, text, 2021);
    microseconds += process.cpuUsage(before).user;
    characters += text.length;
    // A file does not say which edition it is written in.
    if (!modern || !firstProblem(path, text, 2015)) continue;
    refused++;
    console.log(`  ${path}:${modern.span.file.line(modern.span.start)}: ${modern.message}`);
  }
  const speed = (characters / microseconds).toFixed(0);
  console.log(`${folder}: ${refused} of ${paths.length} files refused, ${speed} MB a CPU second`);
}

function firstProblem(path: string, text: string, edition: Edition): SyntaxProblem | undefined {
  const problems: SyntaxProblem[] = [];
  parseFile(new SourceFile(path, text, edition), problems);
  return problems[0];
}
