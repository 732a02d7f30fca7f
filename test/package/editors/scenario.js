// What an editor must be able to do inside placeholders. The same tests run against both servers.
import assert from 'node:assert/strict';
import { createConfig, FILES, MARKED, removeMarks } from '../../typescript/cases.js';

const MAIN = 'src/main.ts';
const SCRATCH = 'src/scratch.ts';
const HEAD = `import { say } from 'sayfmt';
import { log, other } from './log.js';
import { type Order, order } from './order.js';
const count = 4;
`;
const UNRELATED = `import { say } from 'sayfmt';
const   n=4
export function greet(  name:string){
say\`$<n> \${name}\`;say('$<a>',{a:n});return order.total}
`;

export const PROJECT = {
  ...FILES,
  'tsconfig.json': createConfig({ plugins: [{ name: 'sayfmt/typescript' }] }),
  'src/order.ts': `export interface Order { total: number; buyer: { title: string }; note?: string }
export declare const order: Order;
export const currency = 'EUR';
export const spare = 1;
`,
  [MAIN]: `import { say } from 'sayfmt';
import { log, other } from './log.js';
import { currency, order, spare } from './order.js';
const count = 4;
say\`\\t😀 \\u{1F600} \${count} \\\`
  😀 $<order.total:.2f> $<currency>\`;
say('\\x41\\' $<count> $<sum> $<order.buyer.title>', { sum: 1, order });
log\`$<count * 2>\`;
other\`$<count>\`;
`,
  'src/closed.ts': `import { fmt } from 'sayfmt';
import type { Order } from './order.js';
export const line = (order: Order, total: string) => fmt\`$<order.total>\` + fmt('$<total>', order) + total;
`,
  [SCRATCH]: 'export {};\n',
  'src/unrelated.ts': UNRELATED,
  // The same file in a project without the plugin.
  'plain/tsconfig.json': createConfig(),
  'plain/src/unrelated.ts': UNRELATED,
};

/** `plain` is an editor on which nothing of sayfmt's runs, for the files in the folder `plain`. */
export async function testEditor(t, editor, plain) {
  const at = (marked, file = MAIN) => [file, editor.find(file, marked)];
  const complete = (line) => editor.complete(SCRATCH, editor.type(SCRATCH, HEAD + line));
  const assertRenamed = async (place, name, changes) => {
    const expected = Object.entries(changes).map(([file, pairs]) => [
      file,
      pairs.reduce((text, [from, to]) => text.replace(from, () => to), editor.read(file)),
    ]);
    assert.deepEqual(editor.apply(await editor.rename(...place, name)), Object.fromEntries(expected));
  };
  editor.type(MAIN);

  await t.test('a name that only a placeholder reads is used', async () => {
    assert.deepEqual(editor.describe(await editor.diagnose(MAIN)), [
      "src/main.ts: import { currency, order, «spare» } from './order.js';",
    ]);
    assert.equal(
      editor.apply(await editor.organizeImports(MAIN))[MAIN],
      editor.read(MAIN).replace(', spare', ''),
    );
  });

  await t.test('hover and definition, after escapes, line breaks, values and emoji', async () => {
    const hover = await editor.hover(...at('order.to‸tal'));
    assert.match(hover.text, /Order\.total: number/);
    assert.deepEqual(editor.describe([hover]), ['src/main.ts: 😀 $<order.«total»:.2f> $<currency>`;']);
    assert.match((await editor.hover(...at('$<s‸um>'))).text, /sum: number/);
    assert.match((await editor.hover(...at('log`$<c‸ount'))).text, /const count: 4/);
    assert.doesNotMatch((await editor.hover(...at('other`$<c‸ount')))?.text ?? '', /count/);
    const findDefinitions = async (marked) => editor.describe(await editor.findDefinitions(...at(marked)));
    assert.deepEqual(await findDefinitions('$<cur‸rency>'), [
      "src/order.ts: export const «currency» = 'EUR';",
    ]);
    assert.deepEqual(await findDefinitions("' $<cou‸nt>"), ['src/main.ts: const «count» = 4;']);
    assert.match((await findDefinitions('$<s‸um>')).join(), /\{ «sum»: 1/);
    assert.match((await findDefinitions('buyer.ti‸tle')).join(), /^src\/order\.ts: .*«title»/);
  });

  await t.test('references, from either side, and in a file that is not open', async () => {
    editor.type('src/order.ts');
    const expected = [
      "src/closed.ts: export const line = (order: Order, total: string) => fmt`$<order.total>` + fmt('$<«total»>', order) + total;",
      "src/closed.ts: export const line = (order: Order, total: string) => fmt`$<order.«total»>` + fmt('$<total>', order) + total;",
      'src/main.ts: 😀 $<order.«total»:.2f> $<currency>`;',
      'src/order.ts: export interface Order { «total»: number; buyer: { title: string }; note?: string }',
    ];
    for (const place of [at('order.to‸tal'), at('to‸tal: number', 'src/order.ts')])
      assert.deepEqual(editor.describe(await editor.findReferences(...place)), expected);
  });

  await t.test('rename, from either side, and in a file that is not open', async () => {
    for (const place of [at('order.to‸tal'), at('to‸tal: number', 'src/order.ts')]) {
      await assertRenamed(place, 'due', {
        [MAIN]: [['order.total', 'order.due']],
        'src/order.ts': [['total', 'due']],
        'src/closed.ts': [
          ['order.total', 'order.due'],
          ['$<total>', '$<due>'],
        ],
      });
    }
    // Another library's tag is left alone.
    const count = [
      ['count = 4', 'n = 4'],
      ['${count}', '${n}'],
      ['$<count> ', '$<n> '],
      ['$<count *', '$<n *'],
    ];
    for (const marked of ['const c‸ount', 'log`$<cou‸nt'])
      await assertRenamed(at(marked), 'n', { [MAIN]: count });
    for (const marked of ['$<s‸um>', '{ s‸um: 1'])
      await assertRenamed(at(marked), 'all', {
        [MAIN]: [
          ['$<sum>', '$<all>'],
          ['sum: 1', 'all: 1'],
        ],
      });
    await assertRenamed(at('$<or‸der.buyer'), 'sale', {
      [MAIN]: [
        ['$<order.buyer', '$<sale.buyer'],
        ['order })', 'sale: order })'],
      ],
    });
  });

  await t.test('rename keeps what a template means', async () => {
    // The scope has `total`, so the placeholder does not read the parameter.
    editor.type('src/closed.ts');
    await assertRenamed(at('to‸tal: string', 'src/closed.ts'), 'tail', {
      'src/closed.ts': [
        ['total: string', 'tail: string'],
        ['+ total', '+ tail'],
      ],
    });
    const offset = editor.type(
      SCRATCH,
      `${HEAD}const s‸ize = 1;\nsay('$<size>', { size });\nsay\`$<{ size }!json>\`;`,
    );
    await assertRenamed([SCRATCH, offset], 'big', {
      [SCRATCH]: [
        ['size = 1', 'big = 1'],
        ['{ size })', '{ size: big })'],
        ['{ size }!', '{ size: big }!'],
      ],
    });
    const local = editor.type(SCRATCH, `${HEAD}say\`$<#for { buyer } of [order]>$<bu‸yer.title>$<#end>\`;`);
    await assertRenamed([SCRATCH, local], 'who', {
      [SCRATCH]: [
        ['{ buyer }', '{ buyer: who }'],
        ['$<buyer', '$<who'],
      ],
    });
  });

  await t.test('the name `loop` cannot be renamed', async () => {
    const offset = editor.type(SCRATCH, `${HEAD}say\`$<#for n of [1]>$<lo‸op.index>$<#end>\`;`);
    assert.deepEqual(await editor.rename(SCRATCH, offset, 'turn').catch(() => []), []);
  });

  await t.test('quick fixes correct a spelling in a placeholder, and import its name', async () => {
    const code = `import { say } from 'sayfmt';
import { order } from './order.js';
const count = 4;
say\`😀\\t $<cuont> $<count!uper> $<order.totall> $<currency>\`;`;
    editor.type(SCRATCH, code);
    const edits = [];
    for (const error of await editor.diagnose(SCRATCH)) edits.push(...(await editor.fix(error)));
    assert.equal(
      editor.apply(edits)[SCRATCH],
      code
        .replace('{ order }', '{ currency, order }')
        .replace('cuont', 'count')
        .replace('uper', 'upper')
        .replace('totall', 'total'),
    );
  });

  await t.test('completion of members, also while the placeholder is not closed', async () => {
    const lines = [
      'say`$<order.‸>`;',
      'say`$<order.‸`;',
      'say`$<order.‸\nconst after = 1;',
      "say('$<order.‸",
      'say`😀\\n $<order.to‸ and $<count> more`;',
      "say('$<o.‸', { o: order });",
      'log`$<#if order.‸`;',
      'say`$<#for o of [order]>$<o.‸ $<#end>`;',
      'say`$<[order].map((o) => o.‸`;',
      'say`$<${order}.‸>`;',
      'say`$<${order.‸}:>10>`;',
      'const unfinished = ;\nsay`$<order.‸>`;',
    ];
    for (const line of lines)
      assert.deepEqual((await complete(line)).sort(), ['buyer', 'note', 'total'], line);
    const offset = editor.type(SCRATCH, `${HEAD}say\`$<order.‸\`;`);
    assert.match(await editor.describeCompletion(SCRATCH, offset, 'total'), /Order\.total: number/);
    assert.ok(!(await complete('other`$<order.‸>`;')).includes('total'));
  });

  await t.test('completion of names, conversions and directives', async () => {
    const assertOffers = async (line, wanted, unwanted) => {
      const names = await complete(line);
      assert.deepEqual(
        [wanted.filter((name) => !names.includes(name)), unwanted.filter((name) => names.includes(name))],
        [[], []],
        line,
      );
    };
    const globals = ['Date', 'Order', 'console', 'const'];
    for (const line of ['say`$<‸`;', 'say`$<‸>`;', 'say`$<co‸>`;', 'say`$<1 + ‸>`;', 'log`a $<‸ b`;'])
      await assertOffers(line, ['count', 'order', 'len', 'Math'], globals);
    for (const line of [
      'say`$<len(‸`;',
      'say`$<len(‸)>`;',
      "say`$<format('a', ‸`;",
      'say`$<[‸]>`;',
      'say`$<count!join(‸)>`;',
    ])
      await assertOffers(line, ['count', 'order'], globals);
    await assertOffers("say`$<len('a, ‸')>`;", [], ['count']);
    await assertOffers("say('$<‸>', order);", ['total', 'note', 'count'], globals);
    await assertOffers("say.with({ app: 1 })('$<a‸>', new Map());", ['app'], ['get']);
    await assertOffers('say`$<#for row of [1]>$<‸$<#end>`;', ['row', 'loop'], globals);
    await assertOffers('say`$<#for row of [1]>$<#end> $<‸`;', ['count'], ['row']);
    await assertOffers("say.table([order], { columns: { A: '$<‸>' } });", ['total', 'row'], ['count']);
    await assertOffers(
      "say('$<count!‸>', {}, { conversions: { mine: String } });",
      ['upper', 'html', 'mine'],
      ['count'],
    );
    await assertOffers('say`$<count!up‸`;', ['upper'], ['count']);
    await assertOffers('say`$<#‸`;', ['if', 'embed'], ['count']);
    assert.match(
      await editor.findSignature(SCRATCH, editor.type(SCRATCH, `${HEAD}say\`$<count.toFixed(‸)>\`;`)),
      /fractionDigits/,
    );
  });

  await t.test('the planted mistakes are reported, and nothing else', async () => {
    for (const file of ['src/mistakes.ts', 'src/valid.ts']) {
      editor.type(file);
      const starts = Array.from(
        MARKED[file].matchAll(/«/g),
        ({ index }) => removeMarks(MARKED[file].slice(0, index)).length,
      );
      const found = (await editor.diagnose(file)).filter(({ code }) => code < 80000 || code > 90000);
      assert.deepEqual(
        found.map(({ start }) => start).sort((a, b) => a - b),
        starts,
      );
    }
  });

  await t.test('formatting, quick fixes and semantic tokens are as without sayfmt', async () => {
    const [file, twin] = ['src/unrelated.ts', 'plain/src/unrelated.ts'];
    editor.type(file);
    plain.type(twin);
    const [missing] = await editor.diagnose(file);
    const formatted = editor.apply(await editor.format(file))[file];
    assert.equal(formatted, plain.apply(await plain.format(twin))[twin]);
    assert.match(formatted, /const n = 4/);
    assert.equal(
      editor.apply(await editor.fix(missing))[file],
      UNRELATED.replace('\n', "\nimport { order } from './order.js';\n"),
    );
    const tokens = await editor.classify(file);
    assert.ok(tokens.length > 0);
    assert.deepEqual(tokens, await plain.classify(twin));
    assert.ok((await complete('say`$<count>`;\nconst x = ‸')).includes('Date'));
  });

  await t.test('no generated text has reached the editor', () =>
    assert.doesNotMatch(editor.transcript, /__sayfmt/),
  );
}
