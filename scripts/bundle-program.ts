// Bundles the command and the threads into one script, with a small file to start each: see platform/program.ts.
import { writeFile } from 'node:fs/promises';
import { build, type BuildOptions } from 'esbuild';
import { PROGRAM_CLOSING, PROGRAM_FILE, PROGRAM_OPENING } from '../platform/program.js';

/** `entries` maps the name of a file in dist/ to the module that it runs. Gives the files that went in. */
export async function bundleProgram(
  entries: Readonly<Record<string, string>>,
  shared: BuildOptions,
): Promise<string[]> {
  const options = { ...shared, format: 'cjs', write: false } satisfies BuildOptions;
  const loaders = Object.entries({ ...entries, rehearsal: 'scripts/rehearsal.ts' }).map(
    ([name, path]) => `'${name}': () => import('./${path}')`,
  );
  const { outputFiles, metafile } = await build({
    ...options,
    stdin: { contents: `export default { ${loaders.join(', ')} };`, resolveDir: '.' },
    // A script with bytecode cannot use `import()`, so packages are required, which Node allows of ES modules too.
    supported: { 'dynamic-import': false },
    define: { 'import.meta.url': 'programUrl' },
    banner: { js: PROGRAM_OPENING },
    footer: { js: PROGRAM_CLOSING },
    // Escaping to ASCII shifts the rest of a line, so a source map needs one statement a line.
    minifyWhitespace: !shared.sourcemap,
    lineLimit: 160,
    metafile: true,
  });
  for (const { path, text } of outputFiles) {
    if (path.endsWith('.map')) await writeFile(`dist/${PROGRAM_FILE}.map`, text);
    else await writeFile(`dist/${PROGRAM_FILE}`, inAscii(text));
  }
  for (const name of Object.keys(entries)) {
    const isThread = name.endsWith('.worker');
    const contents = [
      "import { loadProgram } from './platform/program.js';",
      isThread ? "import { isTuned } from './platform/tuning.js';" : '',
      `loadProgram(__dirname, ${isThread ? 'isTuned()' : 'false'}).start('${name}');`,
    ].join('\n');
    const starter = await build({ ...options, sourcemap: false, stdin: { contents, resolveDir: '.' } });
    await writeFile(`dist/${name}.js`, `#!/usr/bin/env node\n${starter.outputFiles[0]?.text}`, {
      mode: 0o755,
    });
  }
  return Object.keys(metafile.inputs);
}

/** esbuild leaves other characters in regular expressions and tagged templates, and one doubles the text in memory. */
function inAscii(code: string): string {
  return code.replace(/[\u0080-\uffff]/g, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`);
}
