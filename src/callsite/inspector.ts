import type { Debugger, Session } from 'node:inspector';
import { host } from '../host/index.ts';
import { BoundedCache } from '../utils/bounded-cache.ts';
import type { StackFrame } from './stack-frames.ts';

type Post = (method: string, params?: object) => unknown;

const scripts = /* @__PURE__ */ new BoundedCache<string>(50, 30_000_000);

/** The text of a script as the engine compiled it, whatever a loader or an editor has done to its file. */
export function readRunningScript(hash: string): string | undefined {
  const known = scripts.get(hash);
  if (known !== undefined) return known;
  const text = inspect((session, post) => {
    const ids: string[] = [];
    session.on('Debugger.scriptParsed', ({ params }) => params.hash === hash && ids.push(params.scriptId));
    post('Debugger.enable');
    const script = post('Debugger.getScriptSource', { scriptId: ids[0] });
    return (script as Debugger.GetScriptSourceReturnType | undefined)?.scriptSource;
  });
  return text && scripts.keep(hash, text, text.length * 2);
}

/** The scopes of a frame that is on the stack, as objects, from the function's own to its innermost block's. */
export function readScopes(frame: StackFrame): object[] | undefined {
  // Bun has no inspector, and Deno's keeps the process from ending.
  if (!frame.script) return undefined;
  return inspect((session, post) => {
    const scopes: object[] = [];
    session.once('Debugger.paused', ({ params }) => collectScopes(params.callFrames, frame, post));
    post('Debugger.enable');
    pause.call(scopes, post);
    if (scopes.length === 0) return undefined;
    return Number.parseInt(process.versions.v8) < 12 ? scopes.map(dropUndefined) : scopes;
  });
}

/** Node 20 gives `undefined` for a variable that is not yet initialised, or that the optimiser has dropped. */
function dropUndefined(scope: object): object {
  return Object.fromEntries(Object.entries(scope).filter(([, value]) => value !== undefined));
}

/** Pauses with the array as `this`, to get its remote object id. */
function pause(this: object[], post: Post): number {
  post('Debugger.pause');
  return this.length;
}

function collectScopes(
  frames: readonly Debugger.CallFrame[],
  { line, column }: StackFrame,
  post: Post,
): void {
  const objectId = frames.find((frame) => frame.this.subtype === 'array')?.this.objectId;
  const caller = frames.find(
    ({ location }) => location.lineNumber === line - 1 && location.columnNumber === column - 1,
  );
  for (const { type, object } of caller?.scopeChain ?? []) {
    if (type === 'global') break;
    post('Runtime.callFunctionOn', {
      objectId,
      functionDeclaration: 'function (scope) { this.unshift(scope); }',
      arguments: [{ objectId: object.objectId }],
    });
    if (type === 'local' || type === 'module') break;
  }
}

/** A session within the process answers each message before `post` returns, and ending it ends a pause. */
function inspect<Result>(use: (session: Session, post: Post) => Result): Result | undefined {
  let session: Session | undefined;
  const post: Post = (method, params) => {
    let answer: unknown;
    session?.post(method, params, (_, result) => (answer = result));
    return answer;
  };
  try {
    session = new (host.builtin('inspector').Session)();
    session.connect();
    return use(session, post);
  } catch {
    // Node was built without an inspector, or its permissions forbid one.
    return undefined;
  } finally {
    session?.disconnect();
  }
}
