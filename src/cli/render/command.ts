import { fstatSync } from 'node:fs';
import { findStatusLine } from '../../output/status-line.ts';
import { type Destination, openDestination } from './destination.ts';
import type { Flags } from '../flags.ts';
import { loadConversions } from './conversions.ts';
import { isAboutRow } from './error-hints.ts';
import { runInterruptibly } from './interrupt.ts';
import { appendRow, describeFill } from './fills.ts';
import { type Job, prepareJob } from './prepare.ts';
import { formatCount } from '../stdio.ts';

/** A shorter run shows no count of rows. */
const COUNT_DELAY_MS = 500;

/** Fills the template, and leaves either all of the output files changed or none. */
export async function render(path: string, flags: Flags): Promise<void> {
  const job = prepareJob(path, flags, { conversions: await loadConversions(flags.conversions) });
  const { clear } = findStatusLine(process.stderr);
  let summary;
  try {
    const destination = openDestination(job.out, job.inputs);
    // Where the text may reach the terminal, even through a pipe, a counter would garble it.
    const showsCount = !flags.quiet && (destination.isStaged || fstatSync(1).isFile());
    const isCounting = showsCount && process.stderr.isTTY;
    const write = (): number | undefined => writeFills(job, destination, isCounting);
    const clearsOnInterrupt = isCounting && destination.isStaged;
    // Ctrl-C could not end a wait for input in there.
    if (clearsOnInterrupt) for (const input of job.inputs) input.drain();
    const rowCount = clearsOnInterrupt ? runInterruptibly(write, clear) : write();
    summary = await destination.finish(rowCount);
    if (rowCount === 0) summary = `${job.data?.name ?? ''} has no rows.${summary ? ` ${summary}` : ''}`;
  } finally {
    clear();
  }
  if (summary !== undefined) job.note(summary);
}

/** Returns the number of rows, unless the template is filled only once. */
function writeFills(job: Job, destination: Destination, showsCount: boolean): number | undefined {
  const startedAt = performance.now();
  let rowCount: number | undefined = 0;
  let bom = job.bom;
  for (const fill of job.fills) {
    const { scope, row } = fill;
    try {
      const text = job.fill(scope);
      const needsLineEnd = row !== undefined && destination.isShared && text !== '' && !text.endsWith('\n');
      destination.write(
        bom + text + (needsLineEnd ? job.lineEnd : ''),
        scope,
        destination.isShared ? '' : describeFill(job.data, fill),
      );
    } catch (error) {
      const rowName = describeFill(job.data, fill);
      throw rowName && error instanceof Error && isAboutRow(error)
        ? new Error(appendRow(error.message, rowName), { cause: error })
        : error;
    }
    job.warnOfEscape?.(fill);
    if (destination.isShared) bom = '';
    rowCount = row?.index;
    if (showsCount) showCount(rowCount ?? 0, performance.now() - startedAt);
  }
  return rowCount;
}

function showCount(rows: number, ms: number): void {
  if (ms < COUNT_DELAY_MS) return;
  // Without `--out`, Ctrl-C leaves the line, so it starts with room for the terminal's `^C`.
  const describe = (): string => `  ${formatCount(rows, 'row')}, ${Math.floor(ms / 1000)} s`;
  findStatusLine(process.stderr).update(process.stderr, 'rows', describe);
}
