// Reads scripts and what they include, and finds the mistakes that need no browser.
import { dirname, resolve } from 'node:path';
import { FileError } from '../../platform/errors.js';
import { readText } from '../../platform/text-file.js';
import type { Failure } from '../report/result.js';
import { commandNamed, prepareStep } from './commands/table.js';
import { failureAt } from './failure.js';
import { evaluate } from './language/evaluate.js';
import { parseScript } from './language/parse.js';
import { type Expression, flatten, type Statement } from './language/syntax.js';
import { ScriptError } from './language/values.js';

const MAX_SCRIPT_LENGTH = 4_000_000;

export interface Inspection {
  readonly failures: Failure[];
  /** Every variable that the script, or a file that it includes, reads. */
  readonly variables: Set<string>;
}

/** Parses each file once in a run. */
export class ScriptLoader {
  private readonly parsed = new Map<string, readonly Statement[]>();

  /** Throws a `FileError`. */
  load(path: string): readonly Statement[] {
    const statements = this.parsed.get(path) ?? parseScript(readScript(path), path);
    this.parsed.set(path, statements);
    return statements;
  }

  /** Looks at every statement, even in a function that is never called. */
  inspect(script: string): Inspection {
    const found: Inspection = { failures: [], variables: new Set() };
    const seen = new Set([script]);
    const visit = (statements: readonly Statement[], includes: readonly Statement[]): void => {
      statements.forEach((statement, index) => {
        const stack = [...includes, statement];
        const parts = statement.argument ? flatten(statement.argument) : [];
        try {
          checkStatement(statement, statements[index - 1], parts);
          const included = includedFile(statement);
          if (stack.some(({ file }) => file === included)) throw new ScriptError('this file includes itself');
          if (included !== undefined && !seen.has(included)) {
            seen.add(included);
            visit(this.load(included), stack);
          }
        } catch (error) {
          found.failures.push(failureAt(script, stack, error));
        }
        for (const part of parts) {
          if (part.kind === 'variable') found.variables.add(part.name);
          if (part.kind === 'block') visit(part.statements, includes);
        }
      });
    };
    try {
      const statements = this.load(script);
      if (statements.length === 0) throw new FileError(script, 'this script has no commands');
      visit(statements, []);
    } catch (error) {
      found.failures.push(failureAt(script, [], error));
    }
    return found;
  }
}

function readScript(path: string): string {
  const text = readText(path);
  if (text.length <= MAX_SCRIPT_LENGTH) return text;
  throw new FileError(path, `the script is longer than the limit of ${MAX_SCRIPT_LENGTH} characters`);
}

function checkStatement(
  { command, argument }: Statement,
  previous: Statement | undefined,
  parts: Expression[],
): void {
  commandNamed(command);
  if (command.startsWith('else') && previous?.command !== 'if' && previous?.command !== 'else-if') {
    throw new ScriptError(`\`${command}\` must come right after \`if\` or \`else-if\``);
  }
  if (!parts.some(({ kind }) => kind === 'variable'))
    prepareStep(command, argument && evaluate(argument, () => null));
}

function includedFile({ command, argument, file }: Statement): string | undefined {
  if (command !== 'include' || argument?.kind !== 'literal') return undefined;
  return resolve(dirname(file), String(argument.value));
}
