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

const { Jsep } = jsep as unknown as { Jsep: Tables & (new (text: string) => JsepParser) };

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

type Tables = typeof TABLES;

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
  const theirs = swapTables(TABLES);
  try {
    return parse();
  } finally {
    swapTables(theirs);
  }
}

/** Returns the tables that were in place. They are named one by one, since a loop takes as long as a short parse. */
function swapTables(tables: Tables): Tables {
  const previous = {
    binary_ops: Jsep.binary_ops,
    max_binop_len: Jsep.max_binop_len,
    right_associative: Jsep.right_associative,
    unary_ops: Jsep.unary_ops,
    max_unop_len: Jsep.max_unop_len,
    additional_identifier_chars: Jsep.additional_identifier_chars,
    literals: Jsep.literals,
    this_str: Jsep.this_str,
  };
  Jsep.binary_ops = tables.binary_ops;
  Jsep.max_binop_len = tables.max_binop_len;
  Jsep.right_associative = tables.right_associative;
  Jsep.unary_ops = tables.unary_ops;
  Jsep.max_unop_len = tables.max_unop_len;
  Jsep.additional_identifier_chars = tables.additional_identifier_chars;
  Jsep.literals = tables.literals;
  Jsep.this_str = tables.this_str;
  return previous;
}
