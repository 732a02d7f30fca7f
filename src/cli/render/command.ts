import { fstatSync } from 'node:fs';
import { type Destination, openDestination } from './destination.ts';
import type { Flags } from '../flags.ts';
import { loadConversions } from './conversions.ts';
import { isAboutRow } from './error-hints.ts';
import { appendRow, describeFill } from './fills.ts';
import { type Job, prepareJob } from './prepare.ts';
import { Progress } from '../progress.ts';

/** Fills the template, and leaves either all of the output files changed or none. */
export async function render(path: string, flags: Flags): Promise<void> {
  const progress = new Progress();
  const job = prepareJob(path, flags, {
    conversions: await loadConversions(flags.conversions),
    beforeNote: () => progress.clear(),
  });
  let summary;
  try {
    const destination = openDestination(job.out, job.inputs);
    // Where the text may reach the terminal, even through a pipe, a counter would garble it.
    if (!flags.quiet && (destination.isStaged || fstatSync(1).isFile())) progress.enable();
    summary = await writeFills(job, destination, progress);
  } finally {
    progress.clear();
  }
  if (summary !== undefined) job.note(summary);
}

async function writeFills(
  job: Job,
  destination: Destination,
  progress: Progress,
): Promise<string | undefined> {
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
    progress.tick(rowCount ?? 0);
  }
  const summary = await destination.finish(rowCount);
  return rowCount === 0 ? `${job.data?.name ?? ''} has no rows.${summary ? ` ${summary}` : ''}` : summary;
}
