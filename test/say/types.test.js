// Asks TypeScript's language service what an editor would show.
import ts from 'typescript';
import { expect, test } from 'vitest';
import { createSandbox, ROOT } from '../support/sandbox.js';

const PRELUDE = `
  import { box, fmt, Say, say, type Sayer, table, tree } from 'sayfmt';
  const rows = [{ name: 'acorn', size: 592, needs: ['jsep'] }];
`;
const OPTIONS = { strict: true, module: ts.ModuleKind.NodeNext, lib: ['lib.es2022.d.ts'], types: [] };

function openEditor(options) {
  const file = createSandbox().path('main.ts');
  let source = '';
  const readFile = (name) => (name === file ? source : ts.sys.readFile(name));
  const service = ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => true,
    getCompilationSettings: () => ({ ...OPTIONS, ...options }),
    getDefaultLibFileName: ts.getDefaultLibFilePath,
    getScriptFileNames: () => [file],
    getScriptVersion: (name) => (name === file ? source : ''),
    getScriptSnapshot: (name) => ts.ScriptSnapshot.fromString(readFile(name)),
  });
  return {
    listErrors(code) {
      source = PRELUDE + code;
      const errors = service.getSemanticDiagnostics(file);
      return errors.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'));
    },
    /** `^` marks the cursor. */
    complete(code) {
      source = PRELUDE + code.replace('^', '');
      const completions = service.getCompletionsAtPosition(file, PRELUDE.length + code.indexOf('^'), {});
      return completions?.entries.map(({ name }) => name).sort();
    },
  };
}

test('right calls have no error', () => {
  const program = `
    const texts: string[] = [
      table(rows, { columns: { Size: (row, index) => row.size + index, N: { footer: (all) => all[0]?.name } } }),
      table(new Set([[1, 'a']]), { columns: [1, 0], locale: 'de' }),
      say.table.set({ border: 'markdown' })(rows, { columns: ['name', 'optional'], indent: 1 }),
      tree(rows, { label: (row) => row.name, children: 'needs' }),
      say.but({}).tree('app', { children: (name) => name.split('') }),
      box('a', { padding: [1, 2] }), say.box('a', { style: 'red', wrap: true }), say.box\`\${1}\`, say.sep(44),
    ];
    let writer: Say = fmt, sayer: Sayer = say, either = Math.random() ? fmt : say;
    [writer, sayer] = [either, either];
    const forward = (...args: Parameters<typeof say>) => say(...args);
    forward(1, 2, 3, 4);
    rows.forEach(say);
    say.status('$<a>', { a: 1 }, { indent: 1 }), say.status\`\${1}\`, say.status(), say.stream({ indent: 1 }).end();
  `;
  expect(openEditor().listErrors(program)).toEqual([]);
});

test('a subclass may have a status or a stream of any signature', () => {
  const program = `
    class Log extends Say {
      status(code: number, text: string) { return this.verbatim(code, text); }
      async *stream() { yield 'line'; }
    }
    class Job extends Say { status = (isDone: boolean) => isDone; }
    const all: [Say, Sayer, Say] = [new Log(), new Log(), new Job()];
  `;
  expect(openEditor().listErrors(program)).toEqual([]);
});

test('a subclass of Template or Text may have members with the names of ours', () => {
  const program = `
    import { Template, Text as Lines } from 'sayfmt';
    class Form extends Template {
      fields: string[] = [];
      static validate(length: number) { return length > 0; }
      override check(scope?: object, isStrict = false) { return isStrict ? super.check(scope) : []; }
    }
    class Counted extends Template { get fields() { return 1; } }
    class Script extends Lines { static script(count: number) { return [count]; } }
    const form: Template = new Template('');
    form.renderAll.call(form, [{}]);
    const line: number = form.fields[0].path;
  `;
  expect(openEditor().listErrors(program)).toEqual([expect.stringContaining("'string' is not assignable")]);
});

test("with Node's types, a stream is a Writable", () => {
  const { listErrors } = openEditor({ types: ['node'], typeRoots: [`${ROOT}/node_modules/@types`] });
  const program = `const stream = say.stream(), writable: import('node:stream').Writable = stream; stream.read();`;
  expect(listErrors(program)).toEqual([expect.stringContaining("'read' does not exist on type 'Writable'")]);
});

test('a wrong call gets an error about the mistake', () => {
  const { listErrors } = openEditor();
  for (const [code, message] of [
    ["say('x', {}, { indnet: 1 })", "'indnet' does not exist in type 'SayOptions'"],
    ["fmt('x', {}, { encoded: 'hex', indnet: 1 })", "'indnet' does not exist"],
    ["say('x', {}, { indent: 'one' })", `'"one"' is not assignable`],
    ["say.table(rows, { bordr: 'ascii' })", "Did you mean to write 'border'?"],
    ['table(rows, { columns: { Size: (row) => row.sise } })', "Property 'sise' does not exist"],
    ["box('a', { border: 'markdown' })", `'"markdown"' is not assignable`],
    ['fmt.table(rows)', 'Only say has this method.'],
    ["fmt.status('x')", 'Only a sayer that writes has this method.'],
    ["say.status('x', {}, { indnet: 1 })", "'indnet' does not exist"],
    ['say.stream({ indnet: 1 })', "'indnet' does not exist"],
  ]) {
    expect(listErrors(code), code).toEqual([expect.stringContaining(message)]);
  }
});

test('an editor completes borders, keys and options', () => {
  const { complete } = openEditor();
  const borders = ['ascii', 'none', 'rounded', 'single'];
  for (const call of ["box('a'", "say.box('a'", 'tree(rows', 'say.tree(rows'])
    expect(complete(`${call}, { border: '^' })`), call).toEqual(borders);
  for (const call of ['table(rows, ', 'say.table(rows, ', 'say.table.set('])
    expect(complete(`${call}{ border: '^' })`), call).toEqual([...borders, 'markdown'].sort());
  expect(complete("say.table(rows, { columns: ['^'] })")).toEqual(['name', 'needs', 'size']);
  expect(complete("say('x', {}, { ^ })")).toContain('indent');
});
