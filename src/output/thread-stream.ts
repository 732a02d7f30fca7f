import { host, type Stream, type StreamName } from '../host/index.ts';
import { writeAll } from './descriptors.ts';

const streams: Partial<Record<StreamName, Stream>> = {};

/**
 * A standard stream for a worker thread, which writes to the process's descriptor. Node's own stream in a worker
 * hands text to the main thread only while the worker is idle, and does not know about the terminal.
 */
export function findThreadStream(name: StreamName): Stream {
  return (streams[name] ??= createThreadStream(name));
}

function createThreadStream(name: StreamName): Stream {
  const fd = name === 'stdout' ? 1 : 2;
  const tty = host.builtin('tty');
  const terminal = tty.isatty(fd) ? new tty.WriteStream(fd) : undefined;
  return {
    fd,
    isTTY: terminal !== undefined,
    columns: terminal?.columns ?? 0,
    getColorDepth: (env) => terminal?.getColorDepth(env) ?? 1,
    write(chunk) {
      const own = host.stream(name);
      // A test's spy must see the text, and text from `console.log` that still waits must not be overtaken.
      if (Object.hasOwn(own, 'write') || own.writableLength) own.write(chunk);
      else if (terminal) terminal.write(chunk);
      else writeAll(fd, chunk);
    },
  };
}
