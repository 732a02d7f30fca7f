import type { Writable } from 'node:stream';
import { type Id, type Message, writeMessage } from './connection.ts';
import { ERRORS } from './protocol.ts';

/** An error that the server answered with. It is passed on to the editor as it is. */
export class ResponseError extends Error {
  readonly response: NonNullable<Message['error']>;

  constructor(response: NonNullable<Message['error']>) {
    super(response.message);
    this.response = response;
  }
}

/** The requests to TypeScript's server. One request of the editor's, their `owner`, may need several. */
export class Server {
  readonly #input: Writable;
  readonly #pending = new Map<
    Id,
    { owner: Id; settle: (response: Message) => void; answer: Promise<Message> }
  >();
  #count = 0;

  constructor(input: Writable) {
    this.#input = input;
  }

  send(message: Message): void {
    writeMessage(this.#input, message);
  }

  async request(owner: Id, method: string, params: unknown): Promise<unknown> {
    const id = ++this.#count;
    let settle!: (response: Message) => void;
    const answer = new Promise<Message>((resolve) => (settle = resolve));
    this.#pending.set(id, { owner, settle, answer });
    this.send({ id, method, params });
    const { result, error } = await answer;
    if (error) throw new ResponseError(error);
    return result;
  }

  receive(response: Message): void {
    this.#pending.get(response.id as Id)?.settle(response);
    this.#pending.delete(response.id as Id);
  }

  /** It does not wait for the server to confirm, so that the next request can start. */
  cancel(owner: Id): void {
    for (const [id, request] of this.#pending) {
      if (request.owner !== owner) continue;
      this.send({ method: '$/cancelRequest', params: { id } });
      this.receive({ id, error: CANCELLED });
    }
  }

  async waitUntilIdle(): Promise<void> {
    await Promise.all([...this.#pending.values()].map(({ answer }) => answer));
  }
}

export const CANCELLED = { code: ERRORS.cancelled, message: 'The request was cancelled.' };
