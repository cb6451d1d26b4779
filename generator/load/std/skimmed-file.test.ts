import { writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { Sandbox } from '../../index.testing.js';
import { SkimmedFile } from './skimmed-file.js';

const SOURCE = `/// A jar, naïvely; see struct Lid.
pub struct Jar;

pub const unsafe trait Seal {
    fn seal();

    fn unseal();
}

const impl<T> Seal
    for Jar
{
}

mod inner {

    pub(crate) enum Lid {}
}
`;

test.each(['\n', '\r\n'])('only the paragraphs about a name are parsed, with line ends %j', (lineEnd) => {
  const path = new Sandbox().path('jar.rs');
  writeFileSync(path, SOURCE.replaceAll('\n', lineEnd));
  const file = new SkimmedFile(path);
  const kindsNear = (name) => file.itemsNear(name).map(({ kind }) => kind);
  expect(['Jar', 'Seal', 'Lid', 'Ja'].map(kindsNear)).toEqual([['struct'], ['trait', 'impl'], ['enum'], []]);
  expect(file.itemsNear('Jar')[0].attrs[0].comment).toContain('naïvely');
  expect(file.itemsNear('Seal')[0].body.members()).toHaveLength(2);
});

test('a file that this release lacks has no items', () => {
  expect(new SkimmedFile(new Sandbox().path('gone.rs')).itemsNear('Jar')).toEqual([]);
});
