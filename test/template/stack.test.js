import { expect, test } from 'vitest';
import { fmt, say, table, Template, Text, tree } from '../../src/index.ts';
import { errorOf } from '../support/templates.js';

const LOOP = '$<#for x of [[1]]>$<#for y of x>$<y.a.b>$<#end>$<#end>';
const findFirstFrame = ({ stack }) => /\n {4}at .*/.exec(stack)[0];

test.each([
  () => say(LOOP),
  () => fmt`$<a +>`,
  () => fmt.title(LOOP),
  () => say.table([{ a: 1 }], { columns: { A: '$<b>' } }),
  () => table([{ a: 1 }], { columns: { A: '$<b>' } }),
  () => tree({ children: [{}] }, { label: LOOP }),
  () => new Text(LOOP),
  () => Text.script(LOOP),
  () => new Text().add(LOOP),
  () => new Text().append(LOOP),
  () => new Text().extend([LOOP]),
  () => new Text().insert(0, LOOP),
  () => new Template('$<#if a>$<(b +)>$<#end>'),
  () => new Template(LOOP).render(),
  () => new Template(LOOP).renderAll([{}]).next(),
])("the stack of an error starts at the user's call: %s", (call) => {
  const error = errorOf(call);
  expect(error.stack).toContain(error.reason);
  expect(findFirstFrame(error)).toContain('stack.test.js');
});

test("a call inside the user's own function keeps that function's frame", () => {
  const writeCell = () => fmt(LOOP);
  expect(findFirstFrame(errorOf(() => table([{}], { columns: { A: writeCell } })))).toContain('writeCell');
});
