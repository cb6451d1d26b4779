// Makes damaged copies of a sound file, for property tests.
import fc from 'fast-check';

/** `sample` with a few of its words dropped, repeated elsewhere or replaced by `strays`, and perhaps cut short. */
export function damaged(sample: string, strays: readonly string[]): fc.Arbitrary<string> {
  const words = sample.match(/[\p{L}\d_-]+|[^]/gu) ?? [];
  const place = fc.noBias(fc.nat(words.length));
  const inserted = fc.oneof(fc.constantFrom('', ...strays), fc.noBias(fc.constantFrom(...words)));
  const edits = fc.array(fc.tuple(place, fc.nat(2), inserted), { minLength: 1, maxLength: 4 });
  return fc.tuple(edits, fc.option(place, { freq: 2, nil: undefined })).map(([changes, end]) => {
    const copy = [...words];
    for (const [at, removed, word] of changes) copy.splice(at, removed, word);
    return copy.slice(0, end).join('');
  });
}
