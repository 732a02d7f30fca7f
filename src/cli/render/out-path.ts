import { sep } from 'node:path';
import { stripStyles } from '../../layout/ansi.ts';
import type { Body } from '../../template/compiled.ts';
import type { Context } from '../../template/options.ts';
import type { Span } from '../../template/syntax/tokens.ts';
import { Fault } from '../../utils/fault.ts';
import { DataTemplate } from './data-template.ts';

// What no file name may hold on some system, so that one command gives the same names on all.
const UNSAFE = /[/\\:*?"<>|\p{Cc}]/gu;
const WINDOWS_DEVICE = /^(?=(?:con|prn|aux|nul|com\d|lpt\d)(?:\.|$))/i;
const AFTER_SLASH = sep === '/' ? /(?<=\/)/ : /(?<=[/\\])/;

/** One name in a path, with the slash after it. */
interface Name {
  /** As `--out` has it, in the branches that were taken. */
  source: string;
  filled: string;
  hasValue: boolean;
}

/** The template in `--out`. Only its own text can separate folders, so no value can add a folder or leave one. */
export class OutPath {
  readonly template: DataTemplate;
  /** The same template with a mark on each side of each value. The first is followed by the value's number. */
  readonly #marked: DataTemplate;
  /** It is random, so that no data has it. */
  readonly #mark = `\0${Math.random()}\0`;
  readonly #placeholders: string[] = [];

  /** `context` must have no escape, and must throw for what is missing. */
  constructor(source: string, context: Context) {
    this.template = new DataTemplate(source, '--out', context);
    let [marked, at] = ['', 0];
    for (const { start, end } of listValues(this.template.compiled.body)) {
      const written = source.slice(start, end);
      const number = this.#placeholders.push(written) - 1;
      marked += `${source.slice(at, start)}${this.#mark}${number}:${written}${this.#mark}`;
      at = end;
    }
    this.#marked = new DataTemplate(marked + source.slice(at), '--out', context);
  }

  render(scope: object): string {
    const path = this.#splitIntoNames(this.#renderMarked(scope))
      .map(({ source, filled, hasValue }) => (hasValue ? makeName(filled, source) : filled))
      .join('');
    if (!namesFolder(path)) return path;
    throw new Fault(
      'format',
      `--out gives "${path}", which is no file. Give each of its branches a file's name.`,
    );
  }

  #renderMarked(scope: object): string {
    try {
      return this.#marked.render(scope);
    } catch (error) {
      // This throws the same error, with an excerpt that has no marks.
      this.template.render(scope);
      throw error;
    }
  }

  #splitIntoNames(marked: string): Name[] {
    let name: Name = { source: '', filled: '', hasValue: false };
    const names = [name];
    for (const [index, piece] of marked.split(this.#mark).entries()) {
      if (index % 2 === 1) {
        name.source += this.#placeholders[parseInt(piece)] ?? '';
        name.filled += stripStyles(piece.slice(piece.indexOf(':') + 1));
        name.hasValue = true;
        continue;
      }
      for (const text of piece.split(AFTER_SLASH)) {
        name.source += text;
        name.filled += text;
        if (endsInSlash(text)) names.push((name = { source: '', filled: '', hasValue: false }));
      }
    }
    return names;
  }
}

export function namesFolder(path: string): boolean {
  return /(?:^|\/)\.{0,2}$/.test(path);
}

/** The placeholders and the directives that print text from another place, in order. */
function listValues({ statements }: Body): Span[] {
  return statements.flatMap((statement) => {
    if (statement.type === 'field') return statement.placeholder;
    if ('placement' in statement) return statement.written;
    return 'otherwise' in statement
      ? [statement.body, statement.otherwise ?? []].flat().flatMap(listValues)
      : [];
  });
}

function endsInSlash(text: string): boolean {
  return text.endsWith('/') || text.endsWith(sep);
}

function makeName(filled: string, source: string): string {
  const slash = endsInSlash(source) ? '/' : '';
  const name = filled.slice(0, filled.length - slash.length).replace(UNSAFE, '_');
  const isExtensionOnly = name.startsWith('.') && source.endsWith(name + slash);
  if (name === '' || isExtensionOnly || (source.startsWith('.') && /^\.\.?$/.test(name))) {
    const fix = 'Fill in the cell, give it a default with ??, or add the index to --out.';
    throw new Fault('format', `"${source}" in --out gives "${name}", which is no name. ${fix}`);
  }
  // A value must not make "..", nor hide the file.
  const visible = source.startsWith('.') ? name : name.replace(/^\.+/, (dots) => '_'.repeat(dots.length));
  return (sep === '/' ? visible : visible.replace(WINDOWS_DEVICE, '_').replace(/[. ]$/, '_')) + slash;
}
