// Finds out what a test needs of the project's own docs, so that they can be built before the workers start.
import { FileError } from '../../platform/errors.js';
import { extensionOf } from '../../platform/paths.js';
import { readText } from '../../platform/text-file.js';
import { parseFixture } from '../directives/parse.js';
import { revisionsOf } from '../fixture/fixture.js';
import { inRevision, valuesOf } from '../fixture/headers.js';
import { packageInComments, type PackageUse } from '../fixture/package-header.js';
import { isJsonDirective } from '../json/syntax.js';

export function packageUsesOf(path: string): PackageUse[] {
  const text = textOrNothing(path);
  if (!text.includes('package')) return [];
  if (extensionOf(path) !== '.rs') {
    const name = packageInComments(text);
    return name === undefined ? [] : [{ name, needsJson: false }];
  }
  const fixture = parseFixture(text);
  return revisionsOf(fixture).flatMap((revision) => {
    const needsJson = inRevision(fixture.directives, revision).some(isJsonDirective);
    const names = valuesOf(inRevision(fixture.headers, revision), 'package');
    return names.slice(0, 1).map((name) => ({ name, needsJson }));
  });
}

// Running the test reports why it cannot be read.
export function textOrNothing(path: string): string {
  try {
    return readText(path);
  } catch (error) {
    if (error instanceof FileError) return '';
    throw error;
  }
}
