// jsep's parser class, kept apart from its other users. Its operators and hooks are static, so any package in the
// program may have changed them, and may rely on them.
import jsep from 'jsep';
import type { Node } from './nodes.ts';

/** The members of the class that we use or override. jsep's own declarations leave the class out. */
interface JsepParser {
  index: number;
  runHook(name: string, node?: Node | false): Node | false | undefined;
  searchHook(name: string): Node | undefined;
  throwError(message: string): never;
  gobbleSpaces(): void;
  gobbleExpression(): Node;
  gobbleBinaryExpression(): Node;
  gobbleBinaryOp(): string | false;
  gobbleToken(): Node | false;
  gobbleTokenProperty(node: Node): Node;
  gobbleIdentifier(): Node;
  gobbleGroup(): Node;
  gobbleArguments(termination: number): Node[];
}

const { Jsep } = jsep as unknown as { Jsep: new (text: string) => JsepParser };

/** The binary operators, from the one that binds least. */
const PRECEDENCE = [
  '|| ??',
  '&&',
  '|',
  '^',
  '&',
  '== != === !==',
  '< > <= >= in instanceof',
  '<< >> >>>',
  '+ -',
  '* / %',
  '**',
];

/** Our value for each static table of the class. */
const TABLES = {
  binary_ops: Object.fromEntries(
    PRECEDENCE.flatMap((row, index) => row.split(' ').map((operator) => [operator, index + 1])),
  ),
  max_binop_len: 'instanceof'.length,
  right_associative: new Set(['**']),
  unary_ops: { '-': 1, '+': 1, '!': 1, '~': 1, typeof: 1, void: 1 },
  max_unop_len: 'typeof'.length,
  additional_identifier_chars: new Set(['$', '_']),
  literals: { true: true, false: false, null: null },
  // `this` is left a name, to be refused with `new` and the other keywords.
  this_str: '',
};

/** A jsep parser that runs no plugin's hook. Use it inside {@link withOwnTables}. */
export class IsolatedJsep extends Jsep {
  override runHook(_: string, node?: Node | false): Node | false | undefined {
    return node;
  }

  override searchHook(): undefined {
    return undefined;
  }
}

/** Puts our tables in place while `parse` runs. No other code runs meanwhile, so none can see them. */
export function withOwnTables<Result>(parse: () => Result): Result {
  const theirs: Record<string, unknown> = {};
  for (const key in TABLES) theirs[key] = Reflect.get(Jsep, key);
  Object.assign(Jsep, TABLES);
  try {
    return parse();
  } finally {
    Object.assign(Jsep, theirs);
  }
}
