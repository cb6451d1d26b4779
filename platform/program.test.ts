import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { bytecodeFile, loadProgram, PROGRAM_CLOSING, PROGRAM_FILE, PROGRAM_OPENING } from './program.js';

test('a program runs without bytecode, with it, and with bytecode that V8 refuses', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'docproof #program '));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const load = async (answer) => {
    const body = `module.exports = { default: { main: async () => ${answer} } };`;
    writeFileSync(join(folder, PROGRAM_FILE), PROGRAM_OPENING + body + PROGRAM_CLOSING);
    const program = loadProgram(folder);
    expect(await program.start('main')).toBe(answer);
    return program.script;
  };
  writeFileSync(bytecodeFile(folder), (await load(7)).createCachedData());
  expect((await load(7)).cachedDataRejected).toBe(false);
  expect((await load(1234)).cachedDataRejected).toBe(true);
});
