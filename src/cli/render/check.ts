import { statSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import { CellFault } from '../../data/cells/interpret.ts';
import { DataError } from '../../data/errors.ts';
import type { TemplateError } from '../../template/error.ts';
import { messageOf } from '../../utils/validate.ts';
import type { Flags } from '../flags.ts';
import { formatCount, stdout } from '../stdio.ts';
import { loadConversions } from './conversions.ts';
import { addAdvice, isAboutRow } from './error-hints.ts';
import { appendRow, describeFill, type Fill } from './fills.ts';
import { type Job, prepareJob } from './prepare.ts';
import { assertNotInput, attemptWrite, SAME_PATH_FIX } from './staged-files.ts';

/** The faults found so far. Those of one kind are one entry, with the message of the first. */
class Faults {
  readonly #byKind = new Map<string, { readonly message: string; rows: number }>();

  get size(): number {
    return this.#byKind.size;
  }

  /** `rows` is 0 for a fault that no row causes. */
  add(kind: string, describe: () => string, rows = 1): void {
    const known = this.#byKind.get(kind);
    if (known) known.rows += rows;
    else this.#byKind.set(kind, { message: describe(), rows });
  }

  toString(): string {
    return Array.from(this.#byKind.values(), ({ message, rows }) =>
      rows > 1 ? `${message}\n  and for ${formatCount(rows - 1, 'more row')}\n\n` : `${message}\n\n`,
    ).join('');
  }
}

/** Does all that `render` does but write, and goes on after a fault. */
export async function check(path: string, flags: Flags): Promise<void> {
  const faults = new Faults();
  let rowCount = 0;
  const job = prepareJob(path, flags, {
    conversions: await loadConversions(flags.conversions),
    onRowError(error, kind) {
      rowCount++;
      faults.add(kind, () => error.message);
    },
  });
  const checker = new Checker(job, faults, flags.once === true);
  let extent: string;
  try {
    for (const fill of job.fills) {
      checker.check(fill);
      if (fill.row) rowCount++;
    }
    extent = rowCount > 0 && !flags.once ? ` in ${formatCount(rowCount, 'row')}` : '';
  } catch (error) {
    if (!(error instanceof DataError)) throw error;
    faults.add('unreadable', () => error.message);
    extent = '. The rest of the data could not be read';
  }
  checker.checkAllBranches();
  if (faults.size > 0) process.exitCode = 1;
  stdout.write(
    `${faults.toString()}${faults.size > 0 ? formatCount(faults.size, 'fault') : 'No faults'}${extent}.\n`,
  );
}

class Checker {
  readonly #job: Job;
  readonly #faults: Faults;
  readonly #isOnce: boolean;
  /** The row that each path of `--out` is for. */
  readonly #rowsByFile = new Map<string, string>();
  readonly #rowsByFolder = new Map<string, string>();

  constructor(job: Job, faults: Faults, isOnce: boolean) {
    this.#job = job;
    this.#faults = faults;
    this.#isOnce = isOnce;
  }

  check(fill: Fill): void {
    const { templates, data, out, warnOfEscape } = this.#job;
    const rowName = describeFill(data, fill);
    const errors = this.#job.check(fill.scope);
    const pathErrors = templates[1]?.check(fill.scope) ?? [];
    for (const error of [...errors, ...pathErrors]) this.#add(error, rowName);
    warnOfEscape?.(fill);
    if (out && pathErrors.length === 0 && (out.isMany || this.#rowsByFile.size === 0))
      this.#checkPath(fill, rowName);
  }

  /** A mistake is a fault even in a branch that no row takes. A trap may be meant, so it gets only a warning. */
  checkAllBranches(): void {
    for (const { error, isTrap } of this.#job.templates.flatMap((template) => template.findMistakes())) {
      if (isTrap) this.#job.note(`Warning: ${error.message}`);
      else this.#faults.add(findKind(error), () => error.message, 0);
    }
  }

  #add(error: TemplateError, rowName: string): void {
    if (error.cause instanceof DataError) throw error.cause;
    this.#faults.add(findKind(error), () => {
      const message = messageOf(addAdvice(error, this.#job.data, this.#isOnce));
      return isAboutRow(error) ? appendRow(message, rowName) : message;
    });
  }

  /** Takes `path` for a file, unless an earlier row has it for a file or a folder, or has a file in its way. */
  #claim(path: string, rowName: string): { path: string; rowName: string } | undefined {
    const folders: string[] = [];
    for (let folder = dirname(path); folder !== dirname(folder); folder = dirname(folder))
      folders.push(folder);
    for (const each of [path, ...folders]) {
      const earlier =
        this.#rowsByFile.get(each) ?? (each === path ? this.#rowsByFolder.get(each) : undefined);
      if (earlier !== undefined) return { path: each, rowName: earlier };
    }
    this.#rowsByFile.set(path, rowName);
    for (const folder of folders) this.#rowsByFolder.set(folder, rowName);
    return undefined;
  }

  #checkPath({ scope }: Fill, rowName: string): void {
    let kind = 'no name';
    try {
      const path = this.#job.out?.findPath(scope) ?? '';
      const earlier = this.#claim(resolve(path), rowName);
      if (earlier !== undefined) {
        this.#faults.add(
          'same path',
          () =>
            `Both ${earlier.rowName} and ${rowName} lead to "${relative('', earlier.path)}". ${SAME_PATH_FIX}`,
        );
        return;
      }
      kind = 'unwritable';
      attemptWrite(path, () => {
        const stats = statSync(path, { throwIfNoEntry: false });
        if (stats?.isDirectory()) throw new Error('It is a folder. Name a file in it.');
        if (stats) assertNotInput(stats, this.#job.inputs);
      });
    } catch (error) {
      this.#faults.add(kind, () => appendRow(messageOf(error), rowName));
    }
  }
}

/** The same for the errors of one place that have the same cause. */
function findKind({ file, line, column, code, fault }: TemplateError): string {
  return [file, line, column, code, fault instanceof CellFault ? fault.kind : fault?.missingName].join('\n');
}
