import type * as AcornTypeScript from '@sveltejs/acorn-typescript';
import type * as Acorn from 'acorn';
import { host } from '../host/index.ts';
import { describeArguments } from './argument-labels.ts';
import { DROPS_TAIL_CALLS } from './stack-frames.ts';
import { type Argument, LABELLED_METHODS } from './types.ts';
import type { SourceLocation } from './source-location.ts';

type Dialect = 'js' | 'ts' | 'tsx';

// The callee is replaced by `f`, in a place where `await`, `yield` and `new.target` are allowed.
const HEAD = 'async function*_(){f';
const OPTIONS: Acorn.Options = {
  ecmaVersion: 'latest',
  locations: true,
  allowImportExportEverywhere: true,
  allowSuperOutsideMethod: true,
  checkPrivateFields: false,
};

// In code, all that is outside ASCII and is no space is part of a name. `\p{ID_Continue}` is slow to load.
const CALLEE_END = /(?:(?:[\w$#]|[^\0-\x7f\s])+|\))?(?=\s*[(<!?/])/y;
const CALLED_AGAIN = /(?:[\s!]|\?\.|\/\/.*$|\/\*(?:(?!\*\/)[^])*\*\/)*(?:[(`]|<[^<>()]*>\s*\()/my;
const NAME_CHARACTER = /[\w$]|[^\0-\x7f\s]/;
const NAME_AND_METHOD = /(?<![\w$.])([\w$]+)(?:\.(\w+))?$/;
// `call` and `apply` hand the function other arguments than those in the source.
const FORWARDER = /\b(?:call|apply)[\s'"`\])]*$/;
// `const name: Type =`, `owner.name =` or `{ name:`, and then the callee.
const ASSIGNMENT =
  /(?:\b(?:const|let|var) +([\w$]+) *(?::(?:[^=;\n]|=>)*)?=|[\n;{] *(?:[\w$]+[. ])*(#?[\w$]+) *=|[{,]\s*([\w$]+) *:)\s*[\w$.]+$/;
const EXPRESSION_END = /^(?:\s*(?:[;,}]|\/\/|$)|\s*\n\s*[\w$])/;

/** The arguments of the call at a location, or nothing if it is not certain that there is one. */
export function readArguments(location: SourceLocation): Argument[] | undefined {
  const found = findCall(location);
  return found && describeArguments(found.call, found.code);
}

/** The variable or the property that is given the result of the call at a location. */
export function readAssignedName(location: SourceLocation): string | undefined {
  const found = findCall(location);
  if (!found || !EXPRESSION_END.test(found.code.slice(found.call.end))) return undefined;
  return ASSIGNMENT.exec(found.before)?.slice(1).find(Boolean);
}

/** The offsets of `call` count in `code`. `before` is the source that ends with the callee. */
function findCall({
  file,
  source,
  offset,
  isMapped,
}: SourceLocation): { call: Acorn.CallExpression; code: string; before: string } | undefined {
  if (source === undefined) return undefined;
  const start = skipCallee(source, offset);
  if (start === undefined) return undefined;
  const before = source.slice(Math.max(0, start - 200), start);
  if (FORWARDER.test(before) || mayHideCaller(source, before)) return undefined;
  const code = HEAD + source.slice(start);
  for (const dialect of listDialects(file)) {
    const call = parseCall(code, dialect);
    if (!call) continue;
    // A map may give `f(a)(b)` one position for both calls.
    CALLED_AGAIN.lastIndex = call.end;
    return isMapped && CALLED_AGAIN.test(code) ? undefined : { call, code, before };
  }
  return undefined;
}

/** An engine points at the callee's last name or at the opening bracket; a map, at the token before that. */
function skipCallee(source: string, offset: number): number | undefined {
  CALLEE_END.lastIndex = offset;
  if (!CALLEE_END.test(source)) return undefined;
  if (NAME_CHARACTER.test(source.charAt(offset)) && NAME_CHARACTER.test(source.charAt(offset - 1))) {
    return undefined;
  }
  return CALLEE_END.lastIndex;
}

/**
 * Bun drops the frame of a function that ends in `return show(x)`, and points at the call of that function.
 * So there, only a name that comes straight from this package is certain to be the one that was called.
 */
function mayHideCaller(source: string, before: string): boolean {
  if (!DROPS_TAIL_CALLS) return false;
  const [, name = '', method] = NAME_AND_METHOD.exec(before) ?? [];
  // Other methods, such as `timer`, may end in a call of the user's function.
  if (method && !LABELLED_METHODS.some((known) => known === method)) return true;
  const imports = /\{[^{}]*\}(?=\s*(?:from|=\s*require\()\s*['"]sayfmt['"])/.exec(source)?.[0];
  return !imports?.match(/[\w$]+(?=\s*[,}])/g)?.includes(name);
}

/** `a < b, c > (d)` is two arguments in JavaScript and one in TypeScript, so the file's name decides. */
function listDialects(file: string): Dialect[] {
  if (/\.[cm]?ts$/.test(file)) return ['ts'];
  return file.endsWith('.tsx') ? ['tsx'] : ['js', 'tsx'];
}

/** Thrown to stop the parser at the end of the call, since the rest of the file is of no interest. */
class CallEnd extends Error {
  readonly call: Acorn.CallExpression;

  constructor(call: Acorn.CallExpression) {
    super();
    this.call = call;
  }
}

function parseCall(code: string, dialect: Dialect): Acorn.CallExpression | undefined {
  try {
    loadParser(dialect).parse(code, OPTIONS);
  } catch (error) {
    if (error instanceof CallEnd && /^f!?$/.test(code.slice(HEAD.length - 1, error.call.callee.end))) {
      return error.call;
    }
  }
  return undefined;
}

const parsers: Partial<Record<Dialect, typeof Acorn.Parser>> = {};

function loadParser(dialect: Dialect): typeof Acorn.Parser {
  if (parsers[dialect]) return parsers[dialect];
  let { Parser } = host.load('acorn') as typeof Acorn;
  if (dialect !== 'js') {
    const { tsPlugin } = host.load('@sveltejs/acorn-typescript') as typeof AcornTypeScript;
    Parser = Parser.extend(tsPlugin({ jsx: dialect === 'tsx' }));
  }
  return (parsers[dialect] = Parser.extend(stopAtCallEnd as never));
}

interface ParserInternals {
  finishNode(node: Acorn.Node, type: string): Acorn.Node;
}

function stopAtCallEnd(Base: new () => ParserInternals): unknown {
  return class extends Base {
    override finishNode(node: Acorn.Node, type: string): Acorn.Node {
      super.finishNode(node, type);
      if (type !== 'CallExpression' || node.start !== HEAD.length - 1) return node;
      throw new CallEnd(node as Acorn.CallExpression);
    }
  };
}
