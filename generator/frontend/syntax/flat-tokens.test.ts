import { expect, test } from 'vitest';
import { FlatTokens } from './flat-tokens.js';

function tokensOf(source) {
  const tokens = new FlatTokens(source);
  const found = [];
  while (tokens.next() !== 'end')
    found.push(`${tokens.unterminated ? 'open ' : ''}${tokens.kind}:${tokens.text}`);
  return found;
}

test.each([
  ['été\u2028🦀', ['word:été', 'space:\u2028', 'unknown:🦀']],
  ['a\x01', ['word:a', 'unknown:\x01']],
  ['a  /b', ['word:a', 'space:  ', 'punct:/', 'word:b']],
  ['r#in', ['word:r#in']],
  [`(b'a',br#"""#)`, ['punct:(', `string:b'a'`, 'punct:,', 'string:br#"""#', 'punct:)']],
  [`'a,'b','\\n'`, [`lifetime:'a`, 'punct:,', `string:'b'`, 'punct:,', `string:'\\n'`]],
  [`'+-'`, [`string:'+-'`]],
  [`'+-\n`, [`open string:'+-`, 'space:\n']],
  ['/** a *//* b', ['doc:/** a */', 'open comment:/* b']],
])('%j is split into flat tokens', (source, expected) => expect(tokensOf(source)).toEqual(expected));

test('a string after a name that ends in `r` is not raw', () => {
  expect(tokensOf('for"\\""')).toEqual(['word:for', 'string:"\\""']);
});
