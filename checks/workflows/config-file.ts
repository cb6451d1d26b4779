// The config that `docproof init` writes. It repeats no default, so that it cannot disagree with Cargo.toml's settings.

export const CONFIG_FILE = 'docproof.config.ts';

export function configText(generator: string | undefined): string {
  const generatorLine = generator === undefined ? '' : `  generator: '${generator}',\n`;
  return `import { defineConfig } from 'docproof';

export default defineConfig({
${generatorLine}  // Source pages change with every edit of the code.
  diff: { ignore: ['src/*'] },
});
`;
}

/** True when the text is as `init` wrote it, so that replacing it loses nothing of the user's. */
export function isUneditedConfig(text: string): boolean {
  return [undefined, 'builtin', 'rustdoc'].some((generator) => text === configText(generator));
}
