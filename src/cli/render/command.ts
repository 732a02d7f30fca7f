import { fstatSync } from 'node:fs';
import { findStatusLine } from '../../output/status-line.ts';
import { type Destination, openDestination } from './destination.ts';
import type { Flags } from '../flags.ts';
import { loadConversions } from './conversions.ts';
import { isAboutRow } from './error-hints.ts';
import { appendRow, describeFill } from './fills.ts';
import { type Job, prepareJob } from './prepare.ts';
import { formatCount } from '../stdio.ts';

/** A shorter run shows no count of rows. */
const COUNT_DELAY_MS = 500;

/** Fills the template, and leaves either all of the output files changed or none. */
export async function render(path: string, flags: Flags): Promise<void> {
  const job = prepareJob(path, flags, { conversions: await loadConversions(flags.conversions) });
  let summary;
  try {
    const destination = openDestination(job.out, job.inputs);
    // Where the text may reach the terminal, even through a pipe, a counter would garble it.
    const showsCount = !flags.quiet && (destination.isStaged || fstatSync(1).isFile());
    summary = await writeFills(job, destination, showsCount && process.stderr.isTTY);
  } finally {
    findStatusLine(process.stderr).clear();
  }
  if (summary !== undefined) job.note(summary);
}

async function writeFills(
  job: Job,
  destination: Destination,
  showsCount: boolean,
): Promise<string | undefined> {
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
  const summary = await destination.finish(rowCount);
  return rowCount === 0 ? `${job.data?.name ?? ''} has no rows.${summary ? ` ${summary}` : ''}` : summary;
}

function showCount(rows: number, ms: number): void {
  if (ms < COUNT_DELAY_MS) return;
  // Ctrl-C ends the fills at once and leaves the line, so it starts with room for the terminal's `^C`.
  const describe = (): string => `  ${formatCount(rows, 'row')}, ${Math.floor(ms / 1000)} s`;
  findStatusLine(process.stderr).update(process.stderr, 'rows', describe);
}
