import { readFileSync, statSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { Template, Text } from '../../src/index.ts';
import { createSandbox } from '../support/sandbox.js';

const { script } = Text;
const fill = (source, scope, options) => script(source, scope, options).text;

/** What the tag makes of `pasted`, read by JavaScript's own parser. */
const paste = (pasted) => {
  const escaped = pasted.replace(/`|\$\{/g, '\\$&').replaceAll('$<', () => '$<<');
  return new Function('tag', `return tag\`\n${escaped}\n\`;`)(script).text;
};

describe('a pasted script', () => {
  test.each([
    ['escapes that JavaScript drops', 'find . -exec rm {} \\; ; grep \'a\\.b\' "\\$HOME" "\\"" \\\''],
    ['escapes that JavaScript reads', "printf 'a\\n\\t\\b\\0\\\\'"],
    ['escapes that JavaScript refuses', "sed 's/\\(a\\)/\\u\\1\\x/; s/\\u{zz}/\\033\\8/'"],
    ['escapes with code points', "printf '\\x41\\u00e9'"],
    ['a continued line', 'ls \\\n  -l \\\n\t-a'],
    ['a backslash at its very end', 'ls \\'],
    ['backticks and parameters', 'a=`pwd`; echo "${a:-${b}}" $${c}'],
    ['two backslashes before those', 'echo "C:\\\\${dir}" \\\\`pwd`'],
    ['a backslash inside ${', "grep '\\$\\{a\\}'"],
    ['$<', 'cc $< $<b> $<< $(<file)'],
    ['blank lines at both ends', '\n\nls\n\n'],
    ['tabs, and white space at the ends of lines', 'cat <<-E \n\ta\t\n  \n\t\n\tE'],
    ['an indented first line', '  ls\nls'],
  ])('keeps %s', (_, pasted) => expect(paste(pasted)).toBe(pasted));

  test('loses the margin of the program, also after a backslash', () => {
    const text = Text.script`
      ls \
        -l
    `;
    expect(text.lines).toEqual(['ls \\', '  -l']);
  });

  test('can have one backslash before a backtick or a ${, with an empty placeholder between', () => {
    expect(script`echo "\$<''!raw>\` \$<''!raw>\${a}"`.text).toBe('echo "\\` \\${a}"');
  });

  test('can have a carriage return, from a placeholder', () => {
    expect(script`sed 's/$<'\r'!raw>//'`.text).toBe("sed 's/\r//'");
  });

  test('an error shows the line as it was typed', () => {
    expect(() => script`\`a\` \; $<nope>`).toThrow(expect.objectContaining({ code: 'missing', column: 10 }));
  });
});

describe('the option backslashes', () => {
  test('is for the tags of any Text, and of its copies', () => {
    const text = new Text('', {}, { backslashes: 'keep' }).add`a\n ${'b c'}`.copy().append` \d`;
    expect(text.lines).toEqual(['a\\n b c', ' \\d']);
    expect(new Text('', {}, { backslashes: 'keep', interpolate: false }).add`$<a>\.`.text).toBe('$<a>\\.');
  });

  test('leaves a string as it is', () => expect(fill('a \\` \\${b}')).toBe('a \\` \\${b}'));

  test('one literal can be read both ways', () => {
    const add = (backslashes) => script('', {}, { backslashes }).add`a\tb`.text;
    expect([add('keep'), add('read'), add('keep')]).toEqual(['a\\tb', 'a\tb', 'a\\tb']);
  });

  test("a placeholder's own strings and patterns have single backslashes", () => {
    expect(script('', { s: 'a1' }).add`echo $<s.replace(/\d/, '\t')>`.text).toBe("echo 'a\t'");
  });

  test('is checked', () => {
    expect(() => script('', {}, { backslashes: true })).toThrow(/"backslashes".*keep/);
    expect(() => script('', { escape: 'sh' })).toThrow('The scope comes second');
  });
});

describe('a missing value', () => {
  test.each([undefined, null])('%s is an error, in a ${} too', (value) => {
    const missing = expect.objectContaining({
      code: 'missing',
      message: expect.stringContaining(`is ${value}`),
    });
    expect(() => script`rm -rf /srv/${value}`).toThrow(missing);
    expect(() => script().copy().append`rm $<${value}!upper>`).toThrow(missing);
    expect(() => fill('rm $<value>', { value })).toThrow(missing);
    expect(() => script`rm ${['a', value]}`).toThrow(missing);
  });

  test('has the usual ways out', () => {
    expect(script`echo $<${undefined} ?? 'a'> ${0} ${false} ${''}`.text).toBe("echo a 0 false ''");
    expect(script('', {}, { missing: 'empty' }).add`ls ${undefined} ${['a', null, 'b']}`.text).toBe(
      "ls '' a b",
    );
    expect(script('', {}, { nulls: 'print' }).add`echo ${null}`.text).toBe('echo null');
  });

  test('another Text still prints it, and makes one word of a list', () => {
    expect(new Text('', {}, { escape: 'sh' }).add`echo ${undefined} ${['a', 'b']}`.text).toBe(
      `echo undefined '['\\''a'\\'', '\\''b'\\'']'`,
    );
  });
});

describe('a list', () => {
  const list = ['a b', 'c*', "it's"];
  const words = "'a b' 'c*' 'it'\\''s'";

  test.each([
    '§',
    'rm -- § other',
    'for f in §; do :; done',
    'x=(§)',
    'echo "$(ls §)"',
    'ls §|wc',
    'ls §>out',
    'ls \\\n  §\\\n  -l',
    'case a in a) ls §;; esac',
    'ls § §',
  ])('gives words in %j', (source) => {
    expect(fill(source.replaceAll('§', '$<list>'), { list })).toBe(source.replaceAll('§', words));
  });

  test.each([
    ...[
      'echo "§"',
      "echo '§'",
      'x=§',
      'ls a§',
      'ls §a',
      'ls ""§',
      'ls §""',
      'ls §§',
      'ls §\\\na',
      'ls §<(a)',
      '# §',
    ],
    ...[
      'ls > §',
      'cat <<< §',
      '[[ -f § ]]',
      'case § in esac',
      'case a in §) ;; esac',
      'for § in a',
      'ls @(§ )',
    ],
  ])('is an error in %j, even if it is empty', (source) => {
    for (const items of [list, ['a'], []])
      expect(() => fill(source.replaceAll('§', '$<items>'), { items })).toThrow('must be a whole argument');
  });

  test('a place that takes no value says why', () => {
    expect(() => script`echo \`ls ${[]}\``).toThrow('inside backticks');
  });

  test('is an array, a Set or an iterator', () => {
    const map = new Map([['a b', 1]]);
    expect(script`ls ${[]} ${['']} ${new Set([1, 2])} ${map.keys()} ${new Text('a\nb')}`.text).toBe(
      "ls  '' 1 2 'a b' 'a\nb'",
    );
    expect(() => script`ls ${['a', ['b']]}`).toThrow('Item 2 of this list is a list too');
  });

  test('a conversion gets the list, and a spec or an escape gets each item', () => {
    const source = `echo "$<n!join('+')>" $<n!json> $<n:02d> $<list!sh> $<list!url>`;
    expect(fill(source, { n: [1, 2], list })).toBe(`echo "1+2" '[1,2]' 01 02 ${words} a%20b c%2A it%27s`);
  });

  test('each word counts for those after it', () => {
    expect(() => script`${['let', 'a[$(b)]']}`).toThrow('in arithmetic');
    expect(() => script`printf ${['-v', 'a[$(b)]']}`).toThrow('bash expands it again');
    expect(script`${['if', 'A=1']}`.text).toBe("'if' 'A=1'");
  });

  test('gives words in a loop, an include and a file', () => {
    const part = new Template('ls $<list>');
    const includes = { 'a.sh': 'ls $<list>' };
    const source = "$<#for x of [1]>ls $<list>$<#end>\n$<#include part>\n$<#include 'a.sh'>";
    const path = createSandbox({ b: 'ls $<list>\n' }).path('b');
    const text = script(source, { list, part }, { includes }).readFrom(path, { interpolate: true });
    expect(text.lines).toEqual(Array(4).fill(`ls ${words}`));
  });
});

test('a subclass makes its own kind', () => {
  class Installer extends Text {}
  expect(Installer.script`ls`).toBeInstanceOf(Installer);
});

describe('writeTo', () => {
  const readMode = (path) => statSync(path).mode & 0o777;

  test('makes a new file executable, as far as the umask allows', () => {
    const sandbox = createSandbox();
    const code = "import { Text } from 'sayfmt'; Text.script`echo ${'a b'}`.writeTo(process.argv[1]);";
    const write = (umask, name) =>
      sandbox.sh(`umask ${umask}; node --input-type=module -e "$(cat code)" ${name}`);
    sandbox.write('code', code);
    write('022', 'a');
    write('077', 'b');
    expect([readMode(sandbox.path('a')), readMode(sandbox.path('b'))]).toEqual([0o755, 0o700]);
    expect(sandbox.sh('./a').stdout).toBe('a b\n');
  });

  test('keeps the mode of a file that exists, and takes the option mode', () => {
    const path = createSandbox().path('a');
    script`ls`.writeTo(path, { mode: 0o640 });
    script`pwd`.writeTo(path).writeTo(path, { append: true });
    expect([readMode(path), readFileSync(path, 'utf8')]).toEqual([0o640, 'pwd\npwd\n']);
  });
});
