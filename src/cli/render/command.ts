import { fstatSync } from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import { type Destination, openDestination } from './destination.ts';
import type { Flags } from '../flags.ts';
import { loadConversions } from './conversions.ts';
import { isAboutRow } from './error-hints.ts';
import { appendRow, describeFill } from './fills.ts';
import { type Job, prepareJob } from './prepare.ts';
import { Progress } from '../progress.ts';
import { Staging } from './staged-files.ts';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Fills the template, and leaves either all of the output files changed or none. */
export async function render(path: string, flags: Flags): Promise<void> {
  const progress = new Progress();
  const job = prepareJob(path, flags, {
    conversions: await loadConversions(flags.conversions),
    beforeNote: () => progress.clear(),
  });
  // A signal's handler runs only between reads, so with one set, Ctrl-C could not end a wait for input.
  if (job.out) for (const input of job.inputs) input.drain();
  const staging = new Staging(job.inputs);
  const cleanUp = (): void => {
    progress.clear();
    staging.close();
  };

  let summary;
  try {
    const destination = openDestination(job.out, staging, job.inputs);
    if (destination.isStaged) for (const signal of SIGNALS) runBeforeEnding(signal, cleanUp);
    // Where the text may reach the terminal, even through a pipe, a counter would garble it.
    if (!flags.quiet && (destination.isStaged || fstatSync(1).isFile())) progress.enable();
    summary = await writeFills(job, destination, progress);
  } finally {
    cleanUp();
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
    if (progress.tick(rowCount ?? 0) && destination.isStaged) await handleSignals();
  }
  if (destination.isStaged) await handleSignals();
  const summary = destination.finish(rowCount);
  return rowCount === 0 ? `${job.data?.name ?? ''} has no rows.${summary ? ` ${summary}` : ''}` : summary;
}

function runBeforeEnding(signal: NodeJS.Signals, action: () => void): void {
  process.once(signal, () => {
    action();
    process.kill(process.pid, signal);
  });
}

/** Signals are taken in between two turns of the event loop. */
async function handleSignals(): Promise<void> {
  await setImmediate();
  await setImmediate();
}
