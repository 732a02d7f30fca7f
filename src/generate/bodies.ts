// Writes a template's control flow: a function for its body, and one for the body of each loop and of each content.
import type { Member, Path } from '../expression/path.ts';
import type { Body, Compiled, Field, If, Include, Statement } from '../template/compiled.ts';
import type { Missing } from '../template/options.ts';
import { callRuntime, Code, Constants, indent, quote, readMember } from './code.ts';
import { ExpressionWriter, type Reads } from './expressions.ts';
import { declareNames, StatementWriter, type Surroundings } from './statements.ts';

/** A longer path is read by the runtime, so that the code nests no deeper than an engine can parse. */
const MAX_INLINE_MEMBERS = 8;

/** The most characters that a module holds twice to save a step. */
const MAX_REPEATED_TEXT = 80;

export interface Build {
  /** The lines of a function that gives the function of the template's body. */
  readonly lines: readonly string[];
  readonly reads: Reads;
}

export function writeBuild(
  template: Compiled,
  missing: Missing,
  importPart: (include: Include) => Code,
): Build {
  const reads = { required: new Set<string>(), builtins: new Set<string>() };
  const writer = new BodyWriter(missing, importPart);
  const main = writer.writeBody(template.body, new ExpressionWriter(writer.constants, reads));
  const functions = writer.writeFunctions();
  return { lines: [...writer.constants.lines, `return ${main.text};`, ...functions], reads };
}

class BodyWriter implements Surroundings {
  readonly constants = new Constants();
  readonly replacesAbsent: boolean;
  readonly importPart: Surroundings['importPart'];
  readonly #keepsMissing: boolean;
  readonly #statements = new StatementWriter(this);
  readonly #bodies: (readonly [Body, ExpressionWriter])[] = [];
  #labels = 0;

  constructor(missing: Missing, importPart: Surroundings['importPart']) {
    this.replacesAbsent = missing === 'empty';
    this.#keepsMissing = missing === 'keep';
    this.importPart = importPart;
  }

  /** The function is written later, so a component's constant comes before those of its calls of itself. */
  writeBody(body: Body, names: ExpressionWriter): Code {
    return new Code(`body${this.#bodies.push([body, names])}`);
  }

  writeFunctions(): string[] {
    const functions: string[][] = [];
    for (const [body, names] of this.#bodies) {
      const lines = this.#writeStatements(body, names);
      const handler = `  throw ${callRuntime('locate', 'thrown', 'at', 'state')};`;
      const guarded = [
        'let at, owner, value;',
        'try {',
        ...indent(lines),
        '} catch (thrown) {',
        handler,
        '}',
      ];
      const inside = [...(body.statements.length > 0 ? guarded : lines), 'return text;'];
      functions.push([
        `function body${functions.length + 1}(text, state, scope, locals, write) {`,
        ...indent(inside),
        '}',
      ]);
    }
    return functions.flat();
  }

  #writeStatements({ head, statements }: Body, outer: ExpressionWriter): string[] {
    const addText = (text: string): string[] => (text === '' ? [] : [`text += ${quote(text)};`]);
    let names = outer;
    // The text that is still to be added.
    let pending = head;
    const lines = statements.flatMap((statement) => {
      const [before, text] = [names, pending];
      if (statement.type === 'if' && !this.#keepsMissing && isChoiceOfTexts(statement, text)) {
        pending = '';
        return [this.#writeChoice(statement, text, names)];
      }
      pending = statement.tail;
      if (statement.type === 'let') names = declareNames(statement.pattern, names);
      return [...addText(text), ...this.#writeStatement(statement, before, names)];
    });
    return [...lines, ...addText(pending)];
  }

  /** `after` has the names that are in sight after the statement. */
  #writeStatement(statement: Statement, names: ExpressionWriter, after: ExpressionWriter): string[] {
    const statements = this.#statements;
    const run = (name: string): string[] => [
      `text = ${callRuntime('run', `at = ${name}`, 'text', 'state')};`,
    ];
    switch (statement.type) {
      case 'field':
        return writeField(statement, statements.declareField(statement, names));
      case 'if':
        return this.#writeIf(statement, names);
      case 'for':
        return run(statements.declareFor(statement, names));
      case 'let':
        return run(statements.declareLet(statement, names, after));
      case 'define':
        statements.declareComponent(statement, names);
        return [];
      default:
        return run(statements.declarePrinting(statement, names));
    }
  }

  /** The branches stand side by side in a block that each one leaves, since a long `else if` would nest. */
  #writeIf(first: If, names: ExpressionWriter): string[] {
    const label = `branches${++this.#labels}`;
    const lines: string[][] = [];
    let rest: Body | undefined;
    for (let statement: If | undefined = first; statement; statement = findElseIf(rest)) {
      const test = this.#writeTest(statement, names);
      if (this.#keepsMissing)
        lines.push([
          `if (typeof (value = ${test}) === "string") {`,
          '  text += value;',
          `  break ${label};`,
          '}',
        ]);
      const body = [...this.#writeStatements(statement.body, names), `break ${label};`];
      lines.push([`if (${this.#keepsMissing ? 'value' : test}) {`, ...indent(body), '}']);
      rest = statement.otherwise;
    }
    if (rest) lines.push(this.#writeStatements(rest, names));
    return [`${label}: {`, ...indent(lines.flat()), '}'];
  }

  /** Each branch takes in the text on both sides, since joining strings is most of the work. */
  #writeChoice(statement: If, before: string, names: ExpressionWriter): string {
    const write = (branch: Body | undefined): string => quote(before + (branch?.head ?? '') + statement.tail);
    const test = this.#writeTest(statement, names);
    return `text += ${test} ? ${write(statement.body)} : ${write(statement.otherwise)};`;
  }

  #writeTest(statement: If, names: ExpressionWriter): string {
    const name = this.#statements.declareIf(statement, names);
    const read = writeRead(this.replacesAbsent ? undefined : statement.expression.path);
    return callRuntime('test', `at = ${name}`, read, 'state');
  }
}

/** A plain string or number is added in place, where the engine learns which of the two it is. */
function writeField({ path, isVerbatim }: Field, name: string): string[] {
  const print = `text = ${callRuntime('print', 'at', 'value', 'text', 'state')};`;
  const read = [`at = ${name};`, `value = ${writeRead(path)};`];
  if (!isVerbatim) return [...read, print];
  return [
    ...read,
    'if (write && typeof value === "string") text += write(value);',
    'else if (write && typeof value === "number") text += value;',
    `else ${print}`,
  ];
}

function isChoiceOfTexts({ body, otherwise, tail }: If, before: string): boolean {
  const isText = body.statements.length === 0 && !otherwise?.statements.length;
  return isText && before.length + tail.length <= MAX_REPEATED_TEXT;
}

function findElseIf(otherwise: Body | undefined): If | undefined {
  const [only, other] = otherwise?.head === '' ? otherwise.statements : [];
  return only?.type === 'if' && only.tail === '' && !other ? only : undefined;
}

/**
 * The value of the statement `at`. A path is read in place, where the engine learns the shape of each object. At the
 * first value that is out of the ordinary the runtime goes on from there, so that no getter runs twice.
 */
function writeRead(path: Path | undefined): string {
  if (!path) return callRuntime('read', 'at', 'state');
  let code = '';
  let read = path.slot < 0 ? readMember('scope', path.key) : `locals[${path.slot}]`;
  let member: Member = path;
  for (let step = 0; ; step++) {
    const resume = (value: string): string =>
      callRuntime('read', 'at', 'state', `${step}`, value, ...(step > 0 ? ['owner'] : []));
    if (member.mayBeGetter || step === MAX_INLINE_MEMBERS) return code + resume(read);
    const { next } = member;
    if (!next) return `${code}${callRuntime('isFinal', `value = ${read}`)} ? value : ${resume('value')}`;
    code += `!${callRuntime('isObject', `value = ${read}`)} ? ${resume('value')} : `;
    read = readMember('(owner = value)', next.key);
    member = next;
  }
}
