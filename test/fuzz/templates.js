// Folders of templates that use every part of the language. Each is drawn from a list of numbers, in which a smaller
// number is a simpler choice, so that a failure shrinks.
import fc from 'fast-check';
import { CONVERSIONS } from '../../src/format/conversions.ts';

const words = (text) => text.split(' ');

const VALUES = words(
  's n t xs o.a o.inner.b f z lines big date money e wide o.text xs.length s.length row.money.length row.n.text nil',
);
const ODD_VALUES = words(
  'nope o.nope o.nope.deep nil.a undef o.boom promise g o.g o.constructor constructor fn Math len format toString ' +
    'undefined NaN range index loop.index loop.last loop.nope item.a row.n o.count empty.a o.inner.bb CONFIG',
);
const LITERALS = [
  '1',
  "'a'",
  '0',
  '2.5',
  "''",
  'true',
  'null',
  '10n',
  '1e999',
  '"<\\n>"',
  '/a|\\//g',
  "'\\u2028'",
];
const LISTS = [
  'xs',
  'objects',
  '[1, 2]',
  'pairs',
  'set',
  'range(2)',
  '[]',
  'Object.entries(o.inner)',
  'count()',
  'rows',
];
const BINARY = words('+ - * / % ** & | ^ << >> >>> < > <= >= == != === !== in instanceof && || ??');
const UNARY = ['!', '-', '+', '~', 'typeof ', 'void '];
const SPECS = [
  ...words('>8 ,.2f <6 *^9 .3 +08.1f d x #b .0% n Ld e s c %Y-%m-%d %B %H:%M style=red km'),
  '<<7',
  '>6,style=bold',
];
const ARGUMENTS = {
  join: "(', ')",
  indent: '(2)',
  wrap: '(5)',
  truncate: '(n)',
  link: "('https://a.test')",
  plural: "('cat')",
  money: "('EUR')",
  bar: '(n ?? 3)',
};
const PLACED = ['yaml', 'scriptJson', 'sh', 'csv', 'xml', 'tex', 'sql', 'markdown'];
const PLAIN = [...CONVERSIONS.keys(), 'html', 'url', 'raw', 'own'].filter((name) => !PLACED.includes(name));
const TEXTS = [
  'a',
  '\n',
  ' ',
  '\n  ',
  '<b>',
  '\n\t',
  '"\\',
  '`${x}`',
  '*/ </script>',
  '\u2028',
  '山',
  'é\n\n',
  '$<<',
];
const NAMES = ['item', 'a', 'b', 's', 'len'];
const SLOTS = ['head', 'foot'];

/** Gives `files`, of which the first is to be filled, and the `options` of all. */
export const folders = fc.array(fc.noBias(fc.nat(999)), { maxLength: 500, size: 'max' }).map((numbers) => {
  const draw = new Drawing(numbers);
  const options = {
    missing: draw.pick([undefined, 'empty', 'keep', 'empty']),
    escape: draw.rarely(() => draw.pick(['html', false, 'url', 'sh', 'markdown'])),
    locale: draw.rarely(() => 'de'),
    rounding: draw.rarely(() => 'half-up'),
    timeZone: draw.rarely(() => 'Asia/Tokyo'),
    conversions: { own: (value, ...args) => `(${typeof value} ${args.length})`, ...draw.rarely(() => OWN) },
  };
  const extension = () => draw.rarely(() => draw.pick(['xml', 'csv']), 40) ?? draw.pick(['txt', 'html']);
  const names = [`main.${extension()}`, `layout.${extension()}`, `parts/part.${extension()}`];
  const files = names.map((name, index) => [
    name,
    draw.template(names.slice(draw.rarely(() => 0, 15) ?? index + 1)),
  ]);
  return { files: Object.fromEntries(files), options };
});

const OWN = { upper: (value) => `^${String(value)}`, html: (text) => `[${text}]` };

class Drawing {
  #numbers;
  #next = 0;
  #paths = [];

  constructor(numbers) {
    this.#numbers = numbers;
  }

  pick(choices) {
    return choices[(this.#numbers[this.#next++] ?? 0) % choices.length];
  }

  rarely(draw, odds = 6) {
    return (this.#numbers[this.#next++] ?? 0) % odds === odds - 1 ? draw() : undefined;
  }

  /** It may include the files at `paths`. */
  template(paths) {
    this.#paths = paths;
    const sight = { locals: [], components: [], isInOverride: false };
    const params = this.rarely(() => '$<#params { s: string }>\n') ?? '';
    const flat = this.rarely(() => `$<${this.#name(sight)}>${this.pick(TEXTS)}${this.#field(sight)}`, 5);
    if (flat) return flat;
    const extension = paths.length > 0 && this.rarely(() => this.#embed(sight, 2), 4);
    const outlets = `$<#slot head>${this.#body(sight, 0)}$<#end>${this.pick(TEXTS)}$<#body>${this.pick(TEXTS)}$<#slot foot(n, s)>f$<#end>`;
    return (
      params +
      (extension || this.#body(sight, 2) + (this.rarely(() => '') ?? outlets)) +
      this.pick(['\n', '', '\n\n', '\n$<#if true>\nlast\n$<#end>\n'])
    );
  }

  #body(outer, depth) {
    const sight = { ...outer, locals: [...outer.locals], components: [...outer.components] };
    let text = this.pick(TEXTS);
    for (let count = this.pick([0, 1, 2, 3]); count > 0; count--)
      text += this.#statement(sight, depth) + this.pick(TEXTS);
    return text;
  }

  #statement(sight, depth) {
    const value = () => this.#expression(sight, 2);
    const body = (changes) => this.#body({ ...sight, ...changes }, depth - 1);
    const otherwise = () => this.rarely(() => `$<#else>${body()}`, 2) ?? '';
    const simple = [
      () => this.#field(sight),
      () => `$<${this.#name(sight)}>`,
      () => {
        const source = value();
        return `$<#let ${this.#pattern(sight.locals, sight)} = ${source}>`;
      },
      () => `$<#include ${this.#target(sight)}>`,
      () =>
        this.pick([sight.isInOverride ? '$<#super>' : '$<#-- no -->', '$<#body>', '$<#raw>$<x>$<#end raw>']),
    ];
    const blocks = [
      () =>
        `$<#if ${value()}>${body()}${this.rarely(() => `$<#else if ${value()}>${body()}`, 2) ?? ''}${otherwise()}$<#end>`,
      () => {
        const locals = [...sight.locals];
        const head = `${this.#pattern(locals, sight)} of ${this.rarely(value) ?? this.pick(LISTS)}`;
        return `$<#for ${head}>${body({ locals })}${otherwise()}$<#end>`;
      },
      () => {
        const [name, locals] = [`part${sight.components.length}`, [...sight.locals]];
        const head = `${name}(${this.#pattern(locals, sight)}, k = ${this.#name(sight)})`;
        const content = body({ locals, isInOverride: false });
        sight.components.push(name);
        const again =
          this.rarely(() => `$<#if k !== 0>$<#include ${name}(xs, ${this.pick(['0', '1'])})>$<#end>`) ?? '';
        return `$<#define ${head}>${content}${again}$<#body>$<#slot head>h$<#end>$<#end>\n$<#include ${name}(${value()})>`;
      },
      () => this.#embed(sight, depth),
      () => `$<#slot ${this.pick(SLOTS)}${this.rarely(() => `(${value()})`) ?? ''}>${body()}$<#end>`,
    ];
    return this.pick(depth > 0 ? [...simple, ...blocks] : simple)();
  }

  #embed(sight, depth) {
    const head = `$<#embed ${this.#target(sight)}>`;
    const overrides = SLOTS.map((slot) =>
      this.rarely(() => {
        const locals = [...sight.locals];
        const parameters = this.rarely(() => `(${this.#pattern(locals, sight)})`, 2) ?? '';
        const content = this.#body({ ...sight, locals, isInOverride: true }, depth - 1);
        return `$<#override ${slot}${parameters}>${content}${this.pick(['', '$<#super>'])}$<#end>${this.pick(['', '\n'])}`;
      }, 2),
    );
    return `${head}${this.pick(['\n', ''])}${overrides.join('')}${this.#body(sight, depth - 1)}$<#end>`;
  }

  #target(sight) {
    const component = sight.components.length > 0 && this.rarely(() => this.pick(sight.components), 2);
    if (component) return `${component}(${this.#expression(sight, 1)})`;
    const path =
      this.rarely(() => 'template', 30) ??
      `'${this.pick(this.#paths.length > 0 ? this.#paths : ['end.txt'])}'`;
    const given = this.rarely(
      () => ` with ${this.pick([`{ s: ${this.#expression(sight, 1)} }`, 'o', this.#name(sight)])}`,
      3,
    );
    return path + (given ?? '') + (this.rarely(() => ' only') ?? '');
  }

  #field(sight) {
    const conversion = () => {
      const name = this.rarely(() => this.pick(PLACED), 40) ?? this.pick(PLAIN);
      return `!${name}${ARGUMENTS[name] ?? ''}`;
    };
    const spec = () =>
      `:${this.rarely(() => `>$<${this.pick(['n', 'nope', 'n + 1:d'])}>`) ?? this.pick(SPECS)}`;
    const parts = [
      this.rarely(() => ' = ', 12),
      this.rarely(conversion, 2),
      this.rarely(conversion),
      this.rarely(spec, 3),
    ];
    return `$<${this.#expression(sight, 2)}${parts.join('')}>`;
  }

  /** Adds its names to `locals`. */
  #pattern(locals, sight) {
    const fallback = this.#name(sight);
    const [pattern, ...names] =
      this.rarely(
        () =>
          this.pick([
            ['[a, b]', 'a', 'b'],
            [`{ a, b = ${fallback} }`, 'a', 'b'],
            ['[, ...b]', 'b'],
            ['{ a: item, ...b }', 'item', 'b'],
            ['{ [s]: a, 0: b }', 'a', 'b'],
            ['[a = b, b]', 'a', 'b'],
            ['{ constructor: a }', 'a'],
          ]),
        4,
      ) ?? Array(2).fill(this.pick(NAMES));
    locals.push(...names);
    return pattern;
  }

  #name({ locals }) {
    const local = () => this.pick(locals) + this.pick(['', '', '.a', '.length', '.inner.b']);
    return (
      this.rarely(() => this.pick(ODD_VALUES), 10) ??
      ((locals.length > 0 && this.rarely(local, 2)) || this.pick(VALUES))
    );
  }

  #expression(sight, depth) {
    const inner = () => this.#expression(sight, depth - 1);
    const operand = () => (depth > 1 ? `(${inner()})` : inner());
    const arrow = () => {
      const locals = [...sight.locals];
      const parameters = this.#pattern(locals, sight) + this.pick(['', ', i', ', i = 1', ', ...more']);
      return `(${parameters}) => (${this.#expression({ ...sight, locals }, depth - 1)})`;
    };
    const leaves = [() => this.#name(sight), () => this.#name(sight), () => this.pick(LITERALS)];
    const others = [
      () => this.#name(sight),
      () => `(${operand()} ${this.pick(BINARY)} ${operand()})`,
      () =>
        `(${operand()} ${this.pick(['+', '*', '&&', '||', '<'])} ${operand()} ${this.pick(['-', '+', '==='])} ${operand()})`,
      () => `${this.pick(ODD_VALUES)}${this.pick(['', '?.a', '?.(1)'])} ?? nope ?? ${operand()}`,
      () => `${this.pick(UNARY)}${operand()}`,
      () => `typeof ${this.pick(ODD_VALUES)}`,
      () => `(${operand()} ? ${operand()} : ${operand()})`,
      () => `[${inner()}, ...${this.rarely(operand) ?? this.pick(LISTS)}]`,
      () => `({ a: ${inner()}, [${inner()}]: 1, ...${operand()}, s, 1: 2 })`,
      () => `\`<\${${inner()}}\\n\${n}\``,
      () =>
        `(${inner()})${this.pick(['?.a', '?.[0]', '[s]', '.length', '?.toFixed?.(1)', '.trim()', "['constructor']"])}`,
      () => `${this.pick(LISTS)}.${this.pick(words('map filter some flatMap reduce findLast'))}(${arrow()})`,
      () => `(${arrow()})${this.pick(['(xs)', '.length', '(o, 2)', ''])}`,
      () =>
        `${this.pick(words('len String Number Boolean escape fn method Math.max JSON.stringify Array.isArray Object.keys xs.includes'))}(${inner()})`,
      () =>
        this.pick([
          `format(${inner()}, '${this.pick(SPECS)}')`,
          'xs.map(String)',
          'Math.PI',
          'o.method()',
          'fn.call(g)',
        ]),
    ];
    return this.pick(depth > 0 ? [...leaves, ...others] : leaves)();
  }
}
