import { attempt } from '../utils/attempt.ts';
import { findRealPath, findStreamName, makeFolders, toAbsolute, toPath } from './paths.ts';
import { findSharedFile, type SharedFile } from './open-files.ts';
import type { Sink } from './sink.ts';
import { createStreamSink } from './stream-sink.ts';
import type { FileOptions } from './targets.ts';

/** A sink for a path. One that leads to a standard stream, as `/dev/stdout` does, is that stream. */
export function createFileSink(
  target: string | URL,
  { append = false, encoding, mkdir }: FileOptions,
  when: 'now' | 'onWrite',
): Sink {
  const path = toPath(target);
  const absolute = findStreamName(path) === undefined ? toAbsolute(path) : path;
  // A failure to find or open the file is put off: each write tries again, and reports it.
  const real = attempt(() => findRealPath(absolute));
  const streamName = findStreamName(real ?? path);
  if (streamName !== undefined) return createStreamSink(streamName, encoding);

  let file: SharedFile | undefined;
  let isHeld = false;
  function holdFile(): SharedFile {
    if (mkdir && !isHeld) makeFolders(absolute);
    file ??= findSharedFile(real ?? findRealPath(absolute), append);
    if (!isHeld) file.hold();
    isHeld = true;
    return file;
  }
  if (when === 'now') attempt(() => holdFile().open());
  return {
    name: `"${path}"`,
    encoding,
    write: (text, callEncoding) => holdFile().write(text, encoding ?? callEncoding),
    close() {
      if (isHeld) file?.release();
      isHeld = false;
    },
  };
}
