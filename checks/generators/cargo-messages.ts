// Reads what `cargo doc --message-format=json` prints: what it compiled and documented, and rustdoc's warnings.
import { resolve } from 'node:path';
import { isRecord } from '../../platform/json.js';
import type { RecordedDiagnostic } from './build-record.js';
import { crateNameOf, isLibrary, stringsOf } from './cargo-metadata.js';

type Message = Record<string, unknown>;

/** Cargo also passes on what rustc says of the workspace's other members, which is not about docs. */
const DOCS_LINT = /^(?:rustdoc::|missing_docs$)/;

export class CargoMessages {
  private readonly artifacts: readonly Message[];
  private readonly documented: readonly Message[];
  private readonly diagnostics: readonly { readonly id: unknown; readonly message: Message }[];

  constructor(stdout: string) {
    const messages = stdout.split('\n').flatMap(parseMessage);
    this.artifacts = messages.filter(({ reason }) => reason === 'compiler-artifact');
    this.documented = this.artifacts.filter(({ filenames }) =>
      stringsOf(filenames).some((file) => file.endsWith('index.html')),
    );
    this.diagnostics = messages.flatMap(({ package_id: id, message }) =>
      isRecord(message) ? { id, message } : [],
    );
  }

  documentedArtifact(id: string): Message | undefined {
    return this.documented.find((artifact) => artifact.package_id === id);
  }

  documentedLibrary(id: string): boolean {
    return this.documented.some((artifact) => artifact.package_id === id && isLibrary(artifact.target));
  }

  documentedPackages(): string[] {
    return [...new Set(this.documented.map((artifact) => String(artifact.package_id)))];
  }

  /** Of several versions, the one that was compiled last, which is the nearest to the documented crate. */
  packageOfCrate(name: string): string | undefined {
    const found = this.artifacts.findLast(({ target }) => isLibrary(target) && crateNameOf(target) === name);
    return found && String(found.package_id);
  }

  /** The warnings about a package's docs. Their relative file names start at `workspaceRoot`. */
  lints(packageId: string, workspaceRoot: string): RecordedDiagnostic[] {
    return this.diagnostics.flatMap(({ id, message: { code, message, spans } }) => {
      const lint = isRecord(code) ? String(code.code) : '';
      if (id !== packageId || !DOCS_LINT.test(lint)) return [];
      const span = Array.isArray(spans) ? spans.filter(isRecord).find((it) => it.is_primary) : undefined;
      const place = span && {
        file: resolve(workspaceRoot, String(span.file_name)),
        line: Number(span.line_start),
      };
      return [{ message: String(message), lint, ...place }];
    });
  }

  /** Puts the diagnostics into cargo's own output, before its closing error. */
  withDiagnostics(stderr: string): string {
    const rendered = stringsOf(this.diagnostics.map(({ message }) => message.rendered)).join('');
    const error = stderr.search(/^error/m);
    return error < 0 ? stderr + rendered : stderr.slice(0, error) + rendered + stderr.slice(error);
  }
}

/** A generator or a proc macro may print lines of its own among cargo's messages. */
function parseMessage(line: string): Message[] {
  try {
    const message: unknown = JSON.parse(line);
    return isRecord(message) && typeof message.reason === 'string' ? [message] : [];
  } catch {
    return [];
  }
}
