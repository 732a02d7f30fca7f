import { describe, expect, test } from 'vitest';
import { escapeAlone } from '../../../src/escape/escapers.ts';
import { fmt, Text } from '../../../src/index.ts';
import { fill } from '../../support/fill.js';
import { checkReader } from '../support.js';

const sh = (template, ...values) => fill('sh', template, values);
const lone = (template, ...values) => fill('sh', template, values, true);

test('in an array inside a substitution, a single quote is written without a backslash', () => {
  expect(sh('echo $(x=(§))', "it's")).toBe(`echo $(x=('it'"'"'s'))`);
  expect(sh("cat <( (x=('§')) )", "it's")).toBe(`cat <( (x=('it'"'"'s')) )`);
  expect(sh('x=(§ $(echo §))', "it's")).toBe("x=('it'\\''s' $(echo 'it'\\''s'))");
});

describe('a bare value', () => {
  test.each(['example.com', '-rf', 'a/b_c-1.txt', 'me@host:22', '--level=3', '50%', '12'])(
    '%j needs no quotes',
    (value) => {
      expect([sh('ping §', value), escapeAlone('sh', value, false)]).toEqual([`ping ${value}`, value]);
    },
  );

  test.each(['', 'a b', '*', '~', '#', '{a,b}', 'a\nb', 'é', 'done', 'A=1', 'A+=1', '=ls'])(
    '%j is quoted',
    (value) => {
      expect([sh('echo §', value), escapeAlone('sh', value, false)]).toEqual([
        `echo '${value}'`,
        `'${value}'`,
      ]);
    },
  );

  test.each([
    ['echo $name§', 'x', "echo $name'x'"],
    ['echo $na\\\nme§', 'x', "echo $na\\\nme'x'"],
    ['echo {§,c}', 'a,b', "echo {'a,b',c}"],
    ['echo ~§', 'root', "echo ~'root'"],
    ['P=§~', 'a:', "P='a:'~"],
    ['ls [§]', 'a-z', "ls ['a-z']"],
    ['ls §(a)', '@', "ls '@'(a)"],
    ['echo §>f', '2', "echo '2'>f"],
    ['echo §0<f', '1', "echo '1'0<f"],
    ['echo §\\\n>f', '2', "echo '2'\\\n>f"],
    ['i§ x', 'f', "i'f' x"],
    ['§f x', 'i', "'i'f x"],
    ['A§ x', '=1', "A'=1' x"],
    ['[[ $a § $b ]]', 'x', "[[ $a 'x' $b ]]"],
  ])('is kept from joining the text around it in %j', (template, value, expected) => {
    expect(sh(template, value)).toBe(expected);
  });

  test.each(['~/§', '$HOME/§', '${a}§', '$$§', '\\$§', 'A=§', '§=1', '§/*.txt', 'echo § >f', 'cat 2>&§'])(
    'stays plain in %j',
    (template) => expect(sh(template, '1')).toBe(template.replace('§', '1')),
  );
});

describe('a quoted value', () => {
  test('is escaped for its quotes', () => {
    expect(sh(`echo § '§' "§"`, `'"$\`\\`)).toBe(
      String.raw`echo ''\''"$~\' ''\''"$~\' "'\"\$\~\\"`.replaceAll('~', '`'),
    );
  });

  test("does not go on with a variable's name", () => {
    expect(sh('echo "$a§ ${a}§ \\$a§ $a§b"', 'x', 'x', 'x', '')).toBe('echo "$a""x ${a}x \\$ax $a""b"');
  });
});

describe('a value in a comment', () => {
  test('stays in comments', () => {
    expect(sh("x # it's §\necho §", 'a\nb')).toBe("x # it's a\n# b\necho 'a\nb'");
  });

  test('stays on its line when a here-document starts on the next', () => {
    expect(sh('cat <<E # §\nE', 'a\nE')).toBe('cat <<E # a E\nE');
  });

  test('does not choose the interpreter', () => {
    expect([sh('#§', '!/bin/x'), sh('#!§', '/bin/sh')]).toEqual(['# !/bin/x', '#!/bin/sh']);
  });

  test.each([
    'a#§',
    "''#§",
    '$#§',
    '\\ #§',
    '$(a)#§',
    '<(a)#§',
    '${a}#§',
    'ls @(a|#§)',
    '[[ a =~ (#§) ]]',
    '[[ a =~ b|#§ ]]',
  ])('%j has no comment', (template) => expect(sh(template, 'a b')).toBe(template.replace('§', "'a b'")));
});

const REFUSED = {
  'in a here-document': [
    'cat <<E\n§\nE',
    "cat <<'E'\n§\nE",
    'cat <<E\n E\n§',
    'cat <<E\n\tE\n§',
    'cat <<E\na\\\nE\n§',
    'cat <<A <<B\nA\n§\nB',
    '(cat <<E)\n§\nE',
    'cat <<E $(a\nE\n)\n§',
    'cat << -E\nE\n§',
    'cat <<"\\E"\nE\n§',
  ],
  'as the delimiter': ['cat <<§', 'cat <<- "E§"'],
  'inside backticks': ['echo `a §`', 'echo "`a \'§\'`"', 'echo `a \\` §`'],
  'inside ${…}': [
    'echo ${a:-§}',
    'echo "${a:-"§"}"',
    'echo ${a[§]}',
    'echo ${a:-${b}§}',
    'echo ${a:-$(b §)}',
  ],
  "inside $'…'": ["echo $'§'"],
  'right after a backslash': ['echo \\§', 'echo "\\§"'],
  'right after a $': ['echo $§', 'echo "$§"', 'echo $\\\n§'],
  'in arithmetic': [
    'echo $((§))',
    'echo "$(( (1) + § ))"',
    'echo $(\\\n(§))',
    'echo $(( $(echo §) ))',
    '((§))',
    'for ((i = 0; i < §; i++))',
    'echo $[a[1] + §]',
    'let x=§',
    'if A=1 command let "x = §"',
    '2>&1 \\let §',
    'f() { let §; }',
    'function f { let §; }',
    'function g while let §; do break; done; g',
    'function g if let §; then :; fi',
    'function g until [[ § -eq 1 ]]; do :; done',
    'function g case a in a) let §;; esac',
    'function g [[ 1 -eq § ]]',
    'function g for x do let §; done',
    'coproc g while let §; do break; done',
    'coproc let §',
    'time -p while let §; do break; done',
    'let { §',
    'declare -i { x=§',
    '"[[" a || let §',
    'x=1 [[ a || let §',
    'x=1 if case a; let §',
    ': | time [[ a || let §',
    "$'let' §",
    'case a in a) let §;; esac',
    '!(let §)',
    'let &>f §',
    '{x}>/dev/null let §',
    'declare -i x=§',
    'declare -i m n=1\nn+="§"',
    'declare -ai n; n[1]=§',
    'export OPTIND=§',
    'echo {a[§]}>f',
    'local -r -i x="§"',
    'typeset -ai x=(§)',
    '[[ § -eq 1 ]]',
    '[[ "§ ]] §" \\\n -lt 1 ]]',
    '[[ a && (1 -ge "§") ]]',
    '[[ $(echo §) -ne 1 ]]',
    '[[ §',
    'a[§]=1',
    'a[1 + §]=1',
    'b=1 a[1]=2 c[§]=3',
    'a=(x [§]=1)',
    'declare a[§]=1',
    'unset a[§]',
    'unset "a[§]"',
  ],
  'which shells read differently': [
    "echo $'\\'' §",
    'echo "${a:-\'}" §',
    'echo ${x[{a,a}§}]}',
    'echo ${#x[a[0]"]"} §',
    '[[ a ]]b; x=(; §)',
    'echo $(cat <<E)\n§',
    'cat <<E\n`\nE\n"§"',
    'cat <<E\n$(a ")"\nE\n§',
    'cat <<E\n${a:-\nE\n§',
    'cat <<EF\nE\\\nF\nEF\n§',
    "cat <<$'E'\nE\n§",
    'cat <<${E}\n${E}\n§',
    'x=(a; b) §',
    'x=(a >b §)',
    'x=((a)) §',
    'echo $((a) b) §))',
    'echo "$(cat <<E\nE)"; cat <<E\nE\n§',
    'echo "${ { :; }; echo §; }"',
    'echo "$(time case a in a) §"',
    '>f case a; let §',
    'cat << <(echo §)\n§',
    'cat <<>(a)\n§',
    'cat <<E<(a)\nE\n§',
  ],
};

describe('refusals', () => {
  describe.each(Object.entries(REFUSED))('%s', (reason, templates) => {
    test.each(templates)('%j', (template) => {
      expect(() => sh(template, '1')).toThrow(reason);
    });
  });

  test.each([
    'unset §',
    'read -r §',
    'declare §=1',
    'local -n x=§',
    'declare -a x=§',
    '[[ -v § ]]',
    '[ -v "§" ]',
    'printf -v § x',
    'printf -v§ x',
    'echo >&§',
    'echo >&@(§)',
  ])('%j takes a name, and nothing that bash would expand', (template) => {
    expect(sh(template, 'name').replaceAll("'", '')).toBe(template.replace('§', 'name'));
    expect(() => sh(template, 'a[$(echo ran)]')).toThrow('bash expands it again');
  });

  test('a NUL is refused anywhere', () => {
    expect(() => sh('# §', 'a\0')).toThrow('when it holds a NUL');
    expect(() => escapeAlone('sh', '\0', false)).toThrow('when it holds a NUL');
  });

  test.each([
    'echo ${x[a[0]]} ${x[0]//[/a} ${y#[} ${x[${#x[@]}-1]} §',
    'cat <<E §\nE',
    'cat <<E\nit\'s "$(a "b")" `c` ${d} \\` "\nE\necho §',
    "cat <<'E'\n`\nE\necho §",
    'cat <<<§',
    "cat <<-'E F'\n\tit's\\\n\tE F\necho §",
    'cat <<A <<\\B\nB\nA\nB\necho §',
    'echo $((1 << (2))) $[1] `a` ${a:-"}"} "${a:-\'b\'}" $\'\\n\' §',
    '( (echo §) )',
    'let x=1; echo let §',
    'declare -r x=§',
    'declare -i n; nn=§; echo n=§',
    'printf §',
    'declare -a x=(§ [1]=§)',
    'a[1]=§',
    'x=(<(a; b) @(a|b) ";" $(a | b)) §',
    'local a[1]=§',
    'echo {a[ #]}\necho §',
    'echo "$(command case a in a)" §',
    'echo "$(echo { case a in a)" §',
    'echo "$(for x in do case; do :; done)" §',
    'echo "$(function g case a in a) echo §;; esac)"',
    'echo "$(case a in a) x=1 esac;; b) echo §;; esac)"',
    'time [[ -f § ]]',
    'read -p § x <§',
    'grep -v §',
    '[ § -eq 1 ]',
    '[[ $n -eq 1 && § == § ]] && echo § -eq',
    '[[ -f § ]]',
  ])('%j is safe', (template) => {
    expect(sh(template, '$(a)')).toBe(template.replaceAll('§', "'$(a)'"));
  });
});

describe('a value that hides a command in a subscript', () => {
  const value = 'a[$(echo ran)]';

  test.each([
    'echo $SECONDS; SECONDS=§',
    'declare -i n; read n <<< §',
    'declare -i n; for n in §; do :; done',
    'sleep 0 & wait -p § $!',
    'x=§; echo $((x + 1))',
    'f() { echo "${list[$1]}"; }; f §',
    'x=$(echo §); [[ $x -gt 1 ]]',
  ])('is refused in %j, which takes any other value', (template) => {
    expect(() => sh(template, value)).toThrow(/bash (would run it|expands it again)/);
    expect(sh(template, 'a b')).toBe(template.replace('§', "'a b'"));
  });

  test.each([
    'x=§; echo "$x" "${x:-none}" "${x[0]}" $((1 + 2))',
    'for f in §; do cp "$f" out; done',
    'read -r line <<< §; unset line',
    'log() { echo "$1"; }; log §',
    'declare -i n=0; n=$((n + 1)); echo § "$(basename §)" > §',
  ])('is only text in %j', (template) => {
    expect(sh(template, value)).toBe(template.replaceAll('§', `'${value}'`));
  });

  test('is not one whose subscript has ended before the command', () => {
    expect(sh('n=$((n+1)); x=§', 'fix a[0] in `foo`')).toBe("n=$((n+1)); x='fix a[0] in `foo`'");
  });

  test('is refused when it comes in parts, or after an earlier addition with arithmetic', () => {
    expect(() => sh('x=§§; let x', 'a[', '$(echo ran)]')).toThrow('bash would run it');
    const script = new Text('declare -i n', { value }, { escape: 'sh' });
    expect(() => script.add('read n <<< $<value>')).toThrow('bash would run it');
  });

  test('a declaration refuses what it would read as the items of an array', () => {
    expect(() => sh('x=(); declare x=§', '($(echo ran))')).toThrow('bash expands it again');
    expect(sh('declare x=§', '(none)')).toBe("declare x='(none)'");
  });
});

describe('a lone !sh', () => {
  test.each([
    ["Can't run § or §", "Can't run 'a $b' or 'a $b'"],
    [`A 5" disk isn't §`, `A 5" disk isn't 'a $b'`],
    ["Can't run:\n§", "Can't run:\n'a $b'"],
    [`Can't run: echo "§"`, `Can't run: echo "a \\$b"`],
    [`echo '§' "§ $(echo ")")"`, `echo 'a $b' "a \\$b $(echo ")")"`],
  ])('takes only an unclosed quote for prose: %j', (template, expected) => {
    expect(lone(template, 'a $b')).toBe(expected);
  });

  test('cannot be sure of a quote that an earlier addition left open', () => {
    const text = new Text("echo 'first", { v: 'a b' });
    expect(() => text.add('$<v!sh>')).toThrow("after a ' that an earlier line left open");
    expect(text.add("$<v!sh>' $<v!sh>").text).toBe("echo 'first\na b' 'a b'");
  });

  test('takes an apostrophe in another value for prose too', () => {
    expect(fmt('$<who> ran $<v!sh>', { who: "O'Brien", v: 'a b' })).toBe("O'Brien ran 'a b'");
  });

  test('the option takes every quote for a quote', () => {
    expect(sh("echo '§", 'a b')).toBe("echo 'a b");
  });
});

describe('in a Text', () => {
  const createScript = (start) => new Text(start, { v: '$a' }, { escape: 'sh' });

  test('a here-document lasts over additions, and a refused one changes nothing', () => {
    const script = createScript('cat <<E');
    expect(() => script.add('E\necho "$<v>" `$<v>')).toThrow('inside backticks');
    expect(() => script.add('$<v>')).toThrow(expect.objectContaining({ code: 'format', line: 1, column: 1 }));
    expect(script.add('E').add('echo $<v>').text).toBe("cat <<E\nE\necho '$a'");
  });

  test('a change far into a long script is seen by what follows it, and only by that', () => {
    const script = createScript(Array(100).fill('echo $<v>')).add('echo $<v>');
    script[70] = 'echo "';
    script.insert(70, '$<v>').insert(-1, '$<v>').insert(10, '$<v>');
    expect([script[10], script[71], script.at(-2)]).toEqual(["'$a'", "'$a'", '\\$a']);
  });

  test('verbatim, inserted and changed lines count', () => {
    const script = createScript('echo $<v>').addVerbatim('echo "').add('$<v>').insert(1, 'echo $<v>');
    script[2] = "echo '";
    expect(script.add('$<v>').lines).toEqual(["echo '$a'", "echo '$a'", "echo '", '\\$a', '$a']);
  });
});

describe('the reader', () => {
  const slot = { skeleton: '\ufdd0 ]]', offset: 1, isLone: false };
  const escape = (escaper) => escaper.escape('\'"$\n', false, slot) + escaper.escape('a', false, slot);
  const tokens = [
    ...' \n\t\\\'"`$(){}[]<>#;&|=-aE',
    '$(',
    '<<E',
    '\nE\n',
    'case a in ',
    'esac',
    '[[ ',
    'let ',
  ];

  test('ends in the same place however the text is cut, and a copy goes its own way', () => {
    checkReader('sh', tokens, escape, 2000);
  });
});

test('a line may start 100 here-documents', () => {
  const write = (count) => `cat ${'<<E '.repeat(count)}\n${'E\n'.repeat(count)}echo §`;
  expect(sh(write(100), 'a b')).toMatch(/echo 'a b'$/);
  expect(() => sh(write(101), 'a b')).toThrow('more than 100 here-documents');
});
