// A worker thread cannot see whether its parent captures its output, as `new Worker(file, { stdout: true })` does.
// So each thread that loads this file notes that for the workers that it starts, in memory that they inherit.
import type { Worker } from 'node:worker_threads';
import type { Host, StreamName } from './host.ts';

const KEY = 'sayfmt.uncaptured';
const BITS = { stdout: 1, stderr: 2 } as const;
/** A thread with a higher id has no note. The system gives the memory only where it is written. */
const MAX_THREADS = 1 << 20;

/** Starts to take the notes, and returns the function that reads this thread's. */
export function watchWorkers(): Host['isUncaptured'] {
  // A page in Electron has Node's modules, but may have no shared memory.
  if (typeof SharedArrayBuffer === 'undefined') return () => false;
  const threads = process.getBuiltinModule('worker_threads');
  const inherited = threads.getEnvironmentData(KEY) as Uint8Array | undefined;
  const notes = inherited ?? new Uint8Array(new SharedArrayBuffer(MAX_THREADS));
  threads.setEnvironmentData(KEY, notes);
  const isUncaptured = (name: StreamName): boolean =>
    threads.isMainThread || ((notes[threads.threadId] ?? 0) & BITS[name]) !== 0;

  // The event `worker` would come a tick later, and so too late if this thread now blocks.
  process.getBuiltinModule('diagnostics_channel').subscribe('worker_threads', (message) => {
    const { worker } = message as { worker: Worker };
    const toBit = (name: StreamName): number =>
      isUncaptured(name) && isForwarded(worker[name]) ? BITS[name] : 0;
    notes[worker.threadId] = toBit('stdout') | toBit('stderr');
  });
  return isUncaptured;
}

/** Whether Node pipes a new worker's stream to the parent's own. The parent's code has not yet had it to pipe. */
function isForwarded(stream: Worker['stdout'] | null): boolean {
  return stream?.readableFlowing === true;
}
