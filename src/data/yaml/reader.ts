import type * as Yaml from 'yaml';
import { host } from '../../host/index.ts';
import { createDataError, createFileError } from '../errors.ts';
import type { InputFile } from '../io/input-file.ts';
import type { Data, Row } from '../types.ts';
import { Converter, type CreateError, MAX_DEPTH, TOO_DEEP } from './converter.ts';
import { assertFileSize, TokenCounter } from './limits.ts';

const QUOTE = 'Put a text that holds ": " in quotes, and line up the keys of a map.';
const ADVICE: Partial<Record<Yaml.ErrorCode, string>> = {
  BAD_DQ_ESCAPE: 'Write \\\\ for a backslash, or use single quotes.',
  BAD_SCALAR_START: 'Put the text in quotes.',
  BLOCK_AS_IMPLICIT_KEY: QUOTE,
  MULTILINE_IMPLICIT_KEY: QUOTE,
};

/** Reads a map, a list of rows, or documents one after another, each of which is a row or a list of rows. */
export function openYaml(file: InputFile): Data {
  const rows = readRows(file);
  return { name: file.name, isTable: false, favorsPoint: true, readRows: () => rows };
}

function readRows(file: InputFile): Row[] {
  const yaml = host.load('yaml') as typeof Yaml;
  const lines = new yaml.LineCounter();
  const findLine = (offset: number): number => lines.linePos(offset).line;
  const createError: CreateError = (code, offset, reason) =>
    createDataError(code, { file: file.name, line: findLine(offset) }, reason);
  const converter = new Converter(yaml, createError);

  const rows: Row[] = [];
  const addRow = (node: Yaml.ParsedNode): void => {
    rows.push({ datum: converter.convert(node), index: rows.length + 1, line: findLine(node.range[0]) });
  };
  let hasList = false;
  for (const contents of parseDocuments(yaml, readText(file), lines, createError)) {
    if (yaml.isSeq(contents)) {
      hasList = true;
      contents.items.forEach(addRow);
    } else if (yaml.isMap(contents)) {
      addRow(contents);
    } else if (contents !== null && converter.convert(contents) !== null) {
      const fix = 'Write a map as "name: value", with a space after the colon, or a list as "- item".';
      throw createError('syntax', contents.range[0], `This is one text, and not a map or a list. ${fix}`);
    }
  }
  if (hasList || rows.length > 1) return rows;
  if (!rows[0]) throw createFileError('unreadable', file.name, 'is empty.');
  return [{ ...rows[0], index: 0 }];
}

function readText(file: InputFile): string {
  assertFileSize(file);
  return [...file.readLines()].join('');
}

interface SyntaxFault {
  readonly offset: number;
  readonly code: Yaml.ErrorCode;
  readonly message: string;
}

/** What the composer gives as the place of a fault. */
type FaultSource = number | readonly number[] | { readonly offset: number };

/** The contents of each document. In the failsafe schema, every scalar is the text that was typed. */
function* parseDocuments(
  yaml: typeof Yaml,
  text: string,
  lines: Yaml.LineCounter,
  createError: CreateError,
): Generator<Yaml.ParsedNode | null> {
  // The library's own search for repeated keys takes quadratic time.
  const composer = new yaml.Composer({ schema: 'failsafe', resolveKnownTags: false, uniqueKeys: false });
  let first: SyntaxFault | undefined;
  const onError = (source: FaultSource, code: Yaml.ErrorCode, message: string, isWarning = false): void => {
    const offset =
      typeof source === 'number' ? source : 'offset' in source ? source.offset : (source[0] ?? 0);
    if (!isWarning && offset < (first?.offset ?? Infinity)) first = { offset, code, message };
  };
  // The composer's own handler keeps an Error for every fault and warning, and a small file can have millions.
  Object.assign(composer, { onError });

  const takeContents = ({ contents, errors }: Yaml.Document.Parsed): Yaml.ParsedNode | null => {
    for (const { pos, code, message } of errors) onError(pos, code, message);
    if (!first) return contents;
    const offset = Math.min(first.offset, text.trimEnd().length);
    const [line = ''] = text.slice(offset + 1 - lines.linePos(offset).col).split('\n', 1);
    const reason = `This is not valid YAML: ${first.message}. ${advise(first.code, line)}`;
    throw createError('syntax', offset, reason.trimEnd());
  };
  for (const token of parseTokens(yaml, text, lines, createError)) {
    for (const document of composer.next(token)) yield takeContents(document);
    // The composer makes an Error of each such token without its handler, and the first is enough.
    if (token.type === 'error') break;
  }
  for (const document of composer.end(true)) yield takeContents(document);
}

/** White space that looks like a space causes errors of any code. */
function advise(code: Yaml.ErrorCode, line: string): string {
  if (/^ *\t/.test(line)) return 'Indent with spaces, not tabs.';
  if (/(?:^ *-?|:)\u00a0/.test(line))
    return 'The line has a no-break space. Type a plain space in its place.';
  return ADVICE[code] ?? '';
}

/** Feeds the parser token by token, to stop it before it runs out of stack or memory. */
function* parseTokens(
  yaml: typeof Yaml,
  text: string,
  lines: Yaml.LineCounter,
  createError: CreateError,
): Generator<Yaml.CST.Token> {
  const parser = new yaml.Parser(lines.addNewLine);
  lines.addNewLine(0);
  const counter = new TokenCounter();
  for (const lexeme of new yaml.Lexer().lex(text)) {
    for (const token of parser.next(lexeme)) {
      if (token.type === 'document') counter.endDocument();
      yield token;
    }
    // Besides the collections, the stack holds the document and a scalar.
    const excess = parser.stack.length > MAX_DEPTH + 2 ? TOO_DEEP : counter.add(lexeme);
    if (excess !== undefined) throw createError('limit', parser.offset, excess);
  }
  yield* parser.end();
}
