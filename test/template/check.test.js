import { expect, test } from 'vitest';
import { Template } from '../../src/index.ts';
import { listMessages } from '../eslint/support.js';
import { errorOf } from '../support/templates.js';

test('the constructor and the lint plugin agree on a conversion after an escape', () => {
  const source = '$<#if false>$<x!html!upper>$<#end>';
  const { reason } = errorOf(() => new Template(source));
  expect(reason).toContain('!upper could undo the escape');
  expect(listMessages(`say('${source}', { x })`, 'valid-template')).toEqual([reason]);
});

test.each(['$<x:.2q>', '$<x!join>', '$<x:style=blod>', '$< x >'])('the constructor accepts %s', (source) => {
  expect(new Template(`$<#if false>${source}$<#end>.`).render()).toBe('.');
});
