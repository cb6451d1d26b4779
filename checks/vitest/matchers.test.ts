import { expect, test } from 'vitest';
import { temporaryProject } from '../../cli/project.testing.js';
import { memorySite } from '../../index.js';
import '../../vitest.js';

const site = memorySite(new Map([['k/index.html', '<html><h1>Crate k</h1></html>']]));

test('toHavePage', () => {
  expect(site).toHavePage('k/index.html');
  expect(site).not.toHavePage('k/all.html');
  expect(() => expect(site).toHavePage('k/indx.html')).toThrow('nearest names:\n  k/index.html');
});

test('toHaveMatch fails on a missing page even when negated', async () => {
  await expect(site).toHaveMatch('k/index.html', 'css:h1', 'Crate k');
  await expect(site).not.toHaveMatch('k/index.html', '//h2');
  await expect(expect(site).toHaveMatch('k/index.html', '//h1', 'Crate j')).rejects.toThrow('+ Crate k');
  await expect(expect(site).not.toHaveMatch('k/gone.html', '//h2')).rejects.toThrow('no file');
});

test('toSatisfyDirectives', async () => {
  await expect(site).toSatisfyDirectives('//@ count k/index.html //h1 1');
  await expect(expect(site).toSatisfyDirectives('//@ count k/index.html //h1 2')).rejects.toThrow(
    'expected 2',
  );
  await expect(expect(site).toSatisfyDirectives('has k/index.html')).rejects.toThrow('no directive');
});

test('a matcher that can check nothing fails, also with .not', async () => {
  const empty = memorySite(new Map());
  expect(() => expect(empty).not.toHavePage('k/index.html')).toThrow('holds no page');
  await expect(expect(empty).toSatisfyDirectives('//@ !has k/all.html')).rejects.toThrow('holds no page');
  await expect(expect(site).not.toSatisfyDirectives('//@ count k/index.html //h1[ 1')).rejects.toThrow(
    'is invalid',
  );
  await expect(expect(site).toSatisfyDirectives('//@ !has $.index')).rejects.toThrow('has FILE JSONPATH');
  await expect(expect([]).toPassFixtures()).rejects.toThrow('no test to run');
  const { path } = temporaryProject({ 'a.rs': '//@ ignore-test' });
  await expect(expect(path('a.rs')).toPassFixtures({ stateDir: path('.docproof') })).rejects.toThrow(
    'was skipped',
  );
});

test('toPassFixtures', async () => {
  const { path } = temporaryProject({ 'a.rs': '//@ has a/struct.Gone.html\npub struct S;' });
  await expect(expect(path('a.rs')).toPassFixtures({ stateDir: path('.docproof') })).rejects.toThrow(
    'a/struct.S.html',
  );
});
