// Shell scripts with a § for each value. Every command in them, and in their values, only prints.
import fc from 'fast-check';
import { CONTROLS, join, mix, pick, spoil } from './generators.js';

const FRAGMENTS = [
  ...' \t\n\r\'"`\\$(){}[]#;&|*?~!=-,.:%@é\x01\x7f',
  ...['$(echo RAN)', '`echo RAN`', '; echo RAN', '\necho RAN\n', '\\\n', '${v}', '$v', "'\\''", '\nE\n'],
  ...['a', '1', '-n', 'esac', 'case', 'v=1', '{a,b}', '😀'],
];
export const value = fc.oneof(mix(FRAGMENTS, 6), mix([...CONTROLS, ...'\'"\\\n', '$(echo RAN)'], 6));

/** Ways to write a word. Each stands for the value alone, as `$v` is empty. */
export const WORDS = ['§', "'§'", '"§"', '$v§', '"$v§"', '"${v}§"', `''§""`, '"`:`§"', '\\\n§'];

/** Commands that leave the reader where it was, if it reads them rightly. */
export const NOISE = [
  ':',
  `: "'" '"' \\' \\" a#b $# '#' "(" \\)`,
  ": # it's § (\n:",
  // Within `$(…)`, bash 5.2 loses a `;` that follows a here-document, so each has a `$(…)` to itself.
  ': "$(: <<E # §\n\' " ) `:`\nE\n)"',
  ": $(: <<-'E' <<F\n\t$(\\\n\tE\n'\nF\n)",
  ': $((1 << (2))) "${v:-")"}" ${v:-\')\'} `: \\`:\\``',
  'case a in a | esac) ;; (b) : esac ;; esac',
  'case in\nin\n# §\nin) case a in esac esac',
  'f() { : case; }; (:); for w in case; do :; done',
];

/** Ways to wrap a command without changing what it prints, which ends in a full stop. */
const WRAPPERS = [
  (command) => `printf %s "$( ${command})"`,
  (command) => `w=$( ${command}\n); printf %s "$w"`,
  (command) => `( ${command} )`,
  (command) => `{ ${command}; }`,
  (command) => `case a in b) ;; a) ${command};; esac`,
  (command) => `if :; then case a in (a) ${command}\nesac fi`,
];

/** A command, with the text that it must print for a value. */
export const { command } = fc.letrec((tie) => ({
  command: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom(...WORDS).map((word) => ({ template: `printf '<%s>.' ${word}`, count: 1 })),
    fc
      .tuple(fc.constantFrom(...WRAPPERS), tie('command'))
      .map(([wrap, inner]) => ({ ...inner, template: wrap(inner.template) })),
    fc
      .tuple(fc.constantFrom(...NOISE), tie('command'))
      .map(([noise, inner]) => ({ ...inner, template: `${noise}; ${inner.template}` })),
    fc
      .tuple(tie('command'), tie('command'))
      .map(([a, b]) => ({ template: `${a.template}; ${b.template}`, count: a.count + b.count })),
  ),
}));

/** A command that prints `a`, each word of a list and `z`, each in angle brackets, and then a full stop. */
export const LIST_COMMAND = fc
  .tuple(
    pick(NOISE.filter((noise) => !noise.includes('§'))),
    fc.array(pick(WRAPPERS), { maxLength: 2 }),
    pick([
      "printf '<%s>' a § z",
      "printf '<%s>' a \\\n§\\\n z",
      "printf '<%s>' a §>&1 z",
      `for w in a §; do printf '<%s>' "$w"; done; printf '<z>'`,
      `set -- §\nprintf '<%s>' a "$@" z`,
    ]),
  )
  .map(
    ([noise, wrappers, words]) =>
      `${noise}; ${wrappers.reduce((inner, wrap) => wrap(inner), `${words}; printf .`)}`,
  );

export const comment = pick([
  '#§',
  ': # §§',
  ':;#§',
  'printf %s "$(: # §\n)"',
  ': <<E # §\nE',
  '(: <<E) # §\nE',
]);

// What may stand around a part of a command, in the place of `…`. None writes a file, loops or defines a function.
const POSIX = [
  ...["'…'", '"…"', "$'…'", '`echo …`', '$(echo …)', '$((1+…))', '${v:-…}', '${v#…}', ' #…\n'],
  ...[';w=…;', ';(echo …)', ';{ echo …;}', ';case a in a) echo …;; esac', ';case … in *) esac'],
  ...[' <<E\n…\nE\n', " <<'E'\n…\nE\n", ' <<-\\E\n…\nE\n', ' <<…\nE\n', ' <<E …\nE\n'],
];
const BASH = [
  ...['$"…"', '$[…]', ';((1+…))', '<(echo …)', '{a,…}', '@(…)', '${v/…/a}', '${v:…}', '${x[…]}', ' <<<…;'],
  ...[';x[…]=1', ';x=(…)', ';[[ a =~ … ]]', ';[[ a == … ]]', ';[[ 1 -eq … ]]', ';declare w=…'],
];
const MARKS = [...' \n\t\\\'"`$)}]#;=a', '\\\n', '\nE\n', 'esac', '$$', '$#'];

/** Scripts that nest any construct that `shell` has in any other, and that need not be valid. */
export function createTangles(shell) {
  const around = pick(shell === 'bash' ? [...POSIX, ...BASH] : POSIX);
  const { part } = fc.letrec((tie) => ({
    part: fc.oneof(
      { maxDepth: 4, depthSize: 'large' },
      pick(['§', ' §', 'a', ' ']),
      pick(MARKS),
      {
        arbitrary: fc.tuple(around, tie('part')).map(([outer, inner]) => outer.split('…').join(inner)),
        weight: 2,
      },
      join(tie('part'), tie('part')),
    ),
  }));
  const script = join('echo ', part, pick(['§', ' §', '"§"', "'§'"]), part);
  return fc.oneof(script, spoil(script, MARKS));
}

/** Ways for a value to get into the variable `x`, and one way not to. `…` is what the script then does. */
const STORING = [
  ...[
    'x=§; …',
    'y="§"; x=$y; …',
    'export x=§; …',
    'x=(§); …',
    'x=$(echo §); …',
    ': ${x:=$y}; y=§; : ${x:=$y}; …',
  ],
  ...['read x <<< §; …', 'echo § | { read x; …; }', 'mapfile -t x < <(echo §); …', 'printf -v x %s §; …'],
  ...['for x in §; do …; done', 'set -- §; x=$1; …', 'f() { x=$1; …; }; f §', 'function f { x=$1; …; }; f §'],
  ...[
    'getopts a: o -a §; x=$OPTARG; …',
    '[[ § =~ .* ]]; x=$BASH_REMATCH; …',
    'for i in 1 2; do …; x=§; done',
  ],
  ...['x=$(case a in a) (echo §) esac); …', 'x=1; echo §; …', 'x=1; : "$(echo §)"; …'],
];
/** Ways for bash to evaluate `x`, and some ways to use it that do not. */
const USING = [
  ...[': $((x))', ': $[x]', '((x))', 'let x', '{d}>/dev/null let "$x"', '[[ x -eq 1 ]]', '[[ 1 -lt $x ]]'],
  ...[
    ': ${a[x]}',
    ': "${PATH:x}"',
    ': ${PATH:0:$x}',
    ': ${#a[$x]}',
    ': ${!x}',
    'a[x]=1',
    'a=([x]=1)',
    ': ${u:-${a[x]}}',
  ],
  ...[
    'declare -i n; n=$x',
    'declare -i n=x',
    'declare -n r=$x; : $r',
    'declare -n r; r=$x; : $r',
    'declare "$x=1"',
  ],
  ...[': $SECONDS; SECONDS=$x', 'OPTIND=$x', 'read RANDOM <<< "$x"', 'for OPTIND in "$x"; do :; done'],
  ...[
    'unset "$x"',
    'read "$x" <<< 1',
    'printf -v "$x" 1',
    '[ -v "$x" ]',
    '[[ -v $x ]]',
    ': & wait -p "$x" $!',
  ],
  ...[': `: $((x))`', ': $(: <<E\n$((x))\nE\n)', 'for ((i = x; 0; )); do :; done'],
  ...[
    'echo "$x"',
    ': $((1 + 2))',
    ': "${x:-a}" "${x[0]}" "${x[@]}" ${x:1}',
    '[ "$x" -eq 1 ]',
    'unset x',
    ':',
  ],
];

/** Words that bash reserves in some places only, and commands with them. `…` is another command. */
const COMPOUNDS = [
  ...['{ …; }', '( … )', 'if …; then :; fi', 'while …; do break; done', 'until …; do break; done', '! …'],
  ...[
    'case a in a) …;; esac',
    'for w in do case; do …; done',
    'set a; for w do …; done',
    'time -p …',
    ': | …',
  ],
  ...['function g …\ng', 'g() …\ng', 'coproc …\nwait', 'coproc g …\nwait', 'v=1 …', '2>&2 …', 'command …'],
  ...['[[ a ]] && …', '"[[" a || …', ': { case a; …', ': "$(…)"', ': "$( …\n)"', '\\if case a; …'],
];
const ENDS = [
  'let §',
  "$'let' §",
  'let { §',
  '[[ § -eq 1 ]]',
  'declare -i n=§',
  'echo §',
  'echo "§"',
  '[[ -n § ]]',
];

/** A command inside up to three others. A function that would call itself is left out. */
export const COMPOUND = fc
  .tuple(fc.array(pick(COMPOUNDS), { maxLength: 3 }), pick(ENDS))
  .filter(([all]) => all.filter((each) => each.endsWith('\ng')).length < 2)
  .map(([all, end]) => all.reduce((inner, outer) => outer.replace('…', () => inner), end));

export const EVALUATING = fc
  .tuple(pick(STORING), pick(USING))
  .map(([storing, using]) => `a=(1); ${storing.replace('…', () => using)}`);
