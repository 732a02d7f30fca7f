import { compileFunction } from 'node:vm';
import * as library from '../../src/index.ts';
import { transform } from '../../src/transform/transform.ts';

export const lines = (...parts) => parts.map((part) => `${part}\n`).join('');

/** The code as the transform leaves it. */
export function rewrite(code, file = 'main.js', settings = {}) {
  return transform(code, file, { place: file, ...settings })?.code ?? code;
}

/** Runs code as the body of a function that has `names` as its parameters. To the transform, they are globals. */
export function evaluate(code, names) {
  return compileFunction(code, Object.keys(names), { filename: 'main.js' })(...Object.values(names));
}

/** What a transformed program prints through `say`, `show`, `debug`, `trace` and `print`. */
export async function run(code, names = {}, settings = {}) {
  const printed = [];
  const print = (text) => void printed.push(text);
  const [say, show, debug] = ['say', 'show', 'debug'].map((name) => library[name].clone({ files: print }));
  const tools = { ...library, say, show, debug, trace: show.inout, print };
  await evaluate(rewrite(code, 'main.js', settings), { ...tools, ...names });
  return printed.join('\n');
}
