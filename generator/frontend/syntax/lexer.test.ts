import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { propertySettings } from '../../../platform/property.testing.js';
import { lexFile, lexText } from './lexer.js';
import { decodeLiteral, rawStringLiteral } from './literals.js';
import { showProblem } from './parse.testing.js';
import { printTokens } from './print.js';
import { SourceFile } from './source-file.js';

const flat = (trees) =>
  trees.flatMap((tree) => (tree.kind === 'group' ? [tree.text, ...flat(tree.tokens), 'end'] : [tree.text]));
const problemsOf = (text) => {
  const problems = [];
  lexText(text, problems);
  return problems.map(showProblem);
};

describe('tokens', () => {
  it.each([
    [
      '1..2 1.0 1. 1.max 1e+3 0x1e+3 1_f32',
      ['1', '..', '2', '1.0', '1.', '1', '.', 'max', '1e+3', '0x1e', '+', '3', '1_f32'],
    ],
    ["'a' 'a '\\'' '😀' b'}' 'r#fn", ["'a'", "'a", "'\\''", "'😀'", "b'}'", "'r#fn"]],
    ['r#"a"b"# br"\\" c"x" r#type', ['r#"a"b"#', 'br"\\"', 'c"x"', 'type']],
    ['a>>=b::<c>..=d', ['a', '>>=', 'b', '::', '<', 'c', '>', '..=', 'd']],
    ['/* a /* b */ c */ x //// y\n/**/ /*** z */ /// d\n/*! e */', ['x', '/// d', '/*! e */']],
    ['größe 名前 e\u0301', ['größe', '名前', 'é']],
    ['#!/usr/bin/env cargo\n---\n[x\n---\nfn', ['fn']],
    ['#![a]', ['#', '!', '[', 'a', 'end']],
  ])('%s', (text, expected) => expect(flat(lexText(text))).toEqual(expected));

  it('has no C strings before 2021', () => {
    expect(flat(lexFile(new SourceFile('a.rs', 'c"x"', 2018), []))).toEqual(['c', '"x"']);
  });

  it('reads a BOM and CRLF like a clean file, and counts columns in characters', () => {
    const file = new SourceFile('a.rs', '\uFEFF/// a\r\n"😀" b', 2021);
    const trees = lexFile(file, []);
    expect(flat(trees)).toEqual(['/// a', '"😀"', 'b']);
    expect(file.position(trees[2].start)).toEqual({ line: 2, column: 5 });
  });

  it.each([
    ['a "b', '1:3 this literal has no closing quote'],
    ['a /* b', '1:3 this block comment is never closed'],
    ['a )', '1:3 unexpected closing delimiter `)`'],
    ['{ ( }', '1:3 this `(` is never closed'],
    ['('.repeat(50_000) + ')'.repeat(50_000), '1:257 delimiters nest deeper than the limit of 256'],
  ])('reports case %#', (text, problem) => expect(problemsOf(text)).toEqual([problem]));

  it('finds the same tokens in a group that it first skipped', () => {
    const piece = fc.constantFrom(
      ...[
        '"}"',
        '"\\""',
        "'}'",
        "'\"'",
        "'\\\\'",
        "'a",
        'r#"}"x"#',
        'br"\\"',
        'bar "\\""',
        '/* } */',
        '// }\n',
        '/// "\n',
        '{}',
        '([])',
        '/',
        'r#r',
        '1.',
      ],
    );
    const property = fc.property(fc.array(piece), (pieces) => {
      const text = pieces.join(' ');
      expect(flat(lexText(`{ ${text} } after`))).toEqual(['{', ...flat(lexText(text)), 'end', 'after']);
    });
    fc.assert(property, propertySettings(200));
  });
});

describe('literals', () => {
  it.each([
    ['"a\\n\\x41\\u{1F600}\\\n   b"', { kind: 'string', value: 'a\nA😀b' }],
    ['r"\\n"', { kind: 'string', value: '\\n' }],
    ["b'\\0'", { kind: 'byte', value: '\0' }],
    ['0xff_u8', { kind: 'integer', value: 255n, suffix: 'u8' }],
    ['0x1f32', { kind: 'integer', value: 0x1f32n, suffix: '' }],
    ['1_0.5e3f32', { kind: 'float', digits: '10.5e3', suffix: 'f32' }],
  ])('%s', (text, value) => expect(decodeLiteral(text)).toEqual(value));

  it('quotes any text so that it reads back', () => {
    const property = fc.property(fc.string({ unit: fc.constantFrom('"', '#', '\\', 'a', '\n') }), (text) => {
      expect(lexText(rawStringLiteral(text)).map((tree) => decodeLiteral(tree.text).value)).toEqual([text]);
    });
    fc.assert(property, propertySettings());
  });
});

it('prints tokens with the spacing they were written with', () => {
  expect(printTokens(lexText("Vec<&'a  [u8; 2]>::new (r#in ,\n x+1) { a }"))).toBe(
    "Vec<&'a [u8; 2]>::new(r#in, x+1) { a }",
  );
});
