import { sep } from 'node:path';
import { stripStyles } from '../../layout/ansi.ts';
import type { Context } from '../../template/options.ts';
import { Fault } from '../../utils/fault.ts';
import { DataTemplate } from './data-template.ts';

// What no file name may hold on some system, so that one command gives the same names on all.
const UNSAFE = /[/\\:*?"<>|\p{Cc}]/gu;
const WINDOWS_DEVICE = /^(?=(?:con|prn|aux|nul|com\d|lpt\d)(?:\.|$))/i;

/** The template in `--out`. Each name in the path is filled by itself, so no value can add a folder or leave one. */
export class OutPath {
  readonly whole: DataTemplate;
  readonly #parts: DataTemplate[] = [];

  constructor(source: string, placeholders: Context['placeholders']) {
    this.whole = new DataTemplate(source, '--out', placeholders);
    let pending = '';
    for (const piece of source.split(sep === '/' ? /(?<=\/)/ : /(?<=[/\\])/)) {
      pending += piece;
      try {
        this.#parts.push(new DataTemplate(pending, '--out', placeholders));
        pending = '';
      } catch {
        // A slash inside a placeholder, as in a date spec, leaves the piece before it unfinished.
      }
    }
  }

  /** `context` must have no escape, and must throw for what is missing. */
  render(scope: object, context: Context): string {
    return this.#parts
      .map((part) => {
        const filled = part.render(scope, context);
        return part.hasPlaceholders ? makeName(stripStyles(filled), part.source) : filled;
      })
      .join('');
  }
}

function makeName(filled: string, source: string): string {
  const slash = source.endsWith('/') || source.endsWith(sep) ? '/' : '';
  const name = filled.slice(0, filled.length - slash.length).replace(UNSAFE, '_');
  const isExtensionOnly = name.startsWith('.') && source.endsWith(name + slash);
  if (name === '' || isExtensionOnly || (source.startsWith('.') && /^\.\.?$/.test(name))) {
    const fix = 'Fill in the cell, or add the index to --out.';
    throw new Fault('format', `"${source}" in --out gives "${name}", which is no name. ${fix}`);
  }
  // A value must not make "..", nor hide the file.
  const visible = source.startsWith('.') ? name : name.replace(/^\.+/, (dots) => '_'.repeat(dots.length));
  return (sep === '/' ? visible : visible.replace(WINDOWS_DEVICE, '_').replace(/[. ]$/, '_')) + slash;
}
