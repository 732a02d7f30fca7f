// The ways by which a filled template leaves the program. Each takes a source, a scope and an escape's name.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { say, stripStyles, Template, Text } from '../../src/index.ts';
import { pick } from './generators.js';

const ROOT = join(import.meta.dirname, '../..');
const { bin } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
const INCLUDED = {
  'part.txt': '$<v>\n',
  'outer.txt': "$<#if yes>$<#include 'part.txt'>$<#end>\n",
  'layout.txt': '$<#slot a(v)>$<#body>$<#end>\n',
  'middle.txt': "$<#embed 'layout.txt'>$<#override a>$<v>$<#end>$<#end>\n",
  'single.txt': "'$<#body>'\n",
  'double.txt': '"$<#slot inside>$<#end>"\n',
};

/** Ways to write a value, whose expression is `…`. */
const FORMS = [
  '$<…>',
  '$<#if no>\'"$<#else>$<…>$<#end>',
  '$<#for v of [0, …]>$<#if loop.last>$<v>$<#end>$<#end>',
  "$<#include 'part.txt' with { v: … }>",
  "$<#include 'outer.txt' with { v: … }>",
  "$<#embed 'layout.txt'>$<…>$<#end>",
  "$<#embed 'layout.txt' with { v: … } only>$<#override a(given)>$<given>$<#end>$<#end>",
  "$<#embed 'middle.txt' with { v: … }>$<#override a>$<#super>$<#end>$<#end>",
  '$<#define c(v)>$<v>$<#end>$<#include c(…)>',
];

/** Ways to write the quotes of a piece: as they are, from branches, or from a layout that has the value inside them. */
const QUOTES = {
  plain: (text) => text,
  branches: (text) => text.replace(/['"]/g, '$<#if yes>$&$<#else>$&$&$<#end>'),
  layout: (text) =>
    text.replace(/(['"])((?:[^'"\s§][^'"\n§]*)?§(?:[^'"\n]*[^'"\s])?)\1/g, (_, quote, inside) =>
      quote === "'"
        ? `$<#embed 'single.txt'>${inside}$<#end>`
        : `$<#embed 'double.txt'>$<#override inside>${inside}$<#end>$<#end>`,
    ),
};

/** How a piece of template writes its values, and its quotes. */
export const manner = fc.record({ form: pick(FORMS), quotes: pick(Object.keys(QUOTES)) });

/** `piece` with `values[index]` for each §. */
export function toSource(piece, index, { form, quotes }) {
  const text = QUOTES[quotes](piece.replaceAll('$<', '$<<'));
  return text.replaceAll('§', () => form.replace('…', `values[${index}]`));
}

const sayInto = (layout) => (source, scope, options) => {
  let written = '';
  say(source, scope, { ...options, ...layout, files: { write: (text) => (written += text) } });
  return written;
};

export const ROUTES = {
  'a Template': (source, scope, options) => new Template(source, options).render(scope),
  'Text#writeTo': (source, scope, options) => {
    const path = join(options.includes, 'out');
    new Text('', {}, options).append(source, scope).writeTo(path);
    return readFileSync(path, 'utf8');
  },
  'say, without styles': sayInto({}),
  'say, styled and wrapped': sayInto({ style: 'red', wrap: 12 }),
  'say, indented': sayInto({ indent: 1 }),
};

/** These start a process, and so get fewer runs. */
export const PROCESS_ROUTES = {
  'say into a pipe': (...call) => sayInProcess(call, {}),
  'say with 16 colours': (...call) => sayInProcess(call, { FORCE_COLOR: '1' }),
  'the command': (source, scope, { escape, includes }) => {
    writeFileSync(join(includes, 'source'), source);
    const args = ['render', 'source', '--escape', escape, '--includes', '.', '--data', 'data.json'];
    writeFileSync(join(includes, 'data.json'), JSON.stringify([scope]));
    return runNode([join(ROOT, bin.sayfmt), ...args], { cwd: includes });
  },
};

/** What `route` makes of `source`. */
export function send(route, escape, source, values) {
  const includes = mkdtempSync(join(tmpdir(), 'sayfmt-'));
  try {
    for (const [name, content] of Object.entries(INCLUDED)) writeFileSync(join(includes, name), content);
    return route(source, { values, yes: true, no: false }, { escape, includes });
  } finally {
    rmSync(includes, { recursive: true });
  }
}

/** What no route may change about a value. Any of them may remove or rewrite a terminal's sequences. */
export function toEssence(text) {
  const stripped = stripStyles(text.replaceAll('␛', '\x1b'));
  return stripped === text ? text : toEssence(stripped);
}

function sayInProcess(call, env) {
  const code = `import { readFileSync } from 'node:fs';
    import { say } from 'sayfmt';
    say(...JSON.parse(readFileSync(0, 'utf8')));`;
  return runNode(['--input-type=module', '-e', code], { cwd: ROOT, input: JSON.stringify(call), env });
}

function runNode(args, options) {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, {
    env: {},
    encoding: 'utf8',
    ...options,
  });
  assert.equal(status, 0, stderr);
  return stdout;
}
