// Runs a script in a worker inside public/sandbox.html, where it has no network, no storage and no page.

import { el } from '../../../ui/dom.ts';
import { FUNCTION_NAMES } from './functions.ts';
import { harness, type Message, type Outcome, type Task } from './harness.ts';
import { HELPERS } from './starter.ts';

/** For one call of one function, for all the calls of one request, and for the frame and its worker to start. */
const [CALL_MILLISECONDS, REQUEST_MILLISECONDS, START_MILLISECONDS] = [700, 5000, 15_000];

/** The user's script is the body of a function, which starts on a line of its own after this. */
const BEFORE = `${HELPERS}(${harness})(function (__see) {\n`;
const LINES_BEFORE = BEFORE.split('\n').length - 1;
const AFTER = `\n;return {${FUNCTION_NAMES.map((name) => `${name}: typeof ${name} === 'function' ? ${name} : undefined`)}};});`;

/** Why a script can run no further. */
export class Halt extends Error {
  readonly kind: 'error' | 'endless' | 'slow' | 'no-sandbox' | 'replaced';
  /** The function that was running, or the line of an error. */
  readonly place?: string | number;

  constructor(kind: Halt['kind'], message = '', place?: string | number) {
    super(message);
    this.kind = kind;
    this.place = place;
  }
}

/** The lines of the user's script that a stack trace names, innermost first. */
export const linesIn = (stack: string): number[] =>
  [...stack.matchAll(/:(\d+):\d+\)?$/gm)].map(([, line]) => Number(line) - LINES_BEFORE).filter((line) => line > 0);

let frame: Promise<HTMLIFrameElement> | undefined;

/** Moving a frame would reload it, so it stands apart from the views. */
function loadFrame(): Promise<HTMLIFrameElement> {
  const element = el('iframe', { src: 'sandbox.html', sandbox: 'allow-scripts', hidden: true, title: 'Sandbox' });
  document.body.append(element);
  return new Promise((resolve) => element.addEventListener('load', () => resolve(element), { once: true }));
}

let lastId = 0;

/** One run of a script. Starting another ends it. Its promises are rejected with a `Halt`. */
export class Script {
  /** The names of the functions that it declares. */
  readonly declared: Promise<string[]>;
  private readonly id = ++lastId;
  private readonly channel = new MessageChannel();
  private readonly ending = new AbortController();
  private waiting?: { resolve(message: Message): void; reject(halt: Halt): void; deadline: number };
  private halted?: Halt;
  private timer = 0;

  constructor(source: string) {
    this.declared = this.nextReply().then((reply) => ('declared' in reply ? reply.declared : []));
    this.haltAfter(START_MILLISECONDS, new Halt('no-sandbox'));
    this.channel.port1.onmessage = ({ data }: MessageEvent<Message>): void => this.hear(data);
    frame ??= loadFrame();
    void frame.then(({ contentWindow }) => {
      const onError = ({ source: sender, data }: MessageEvent<{ id: number; message: string; line: number }>): void => {
        if (sender === contentWindow && data.id === this.id)
          this.halt(new Halt('error', data.message, data.line - LINES_BEFORE));
      };
      if (this.halted) return;
      window.addEventListener('message', onError, { signal: this.ending.signal });
      contentWindow?.postMessage({ id: this.id, source: BEFORE + source + AFTER }, '*', [this.channel.port2]);
    });
  }

  /** Wait for one request before making the next. */
  async run(tasks: Task[]): Promise<{ outcomes: Outcome[]; logs: string[] }> {
    const next = this.nextReply();
    this.haltAfter(REQUEST_MILLISECONDS, new Halt('endless'));
    this.channel.port1.postMessage(tasks);
    const reply = await next;
    return 'outcomes' in reply ? reply : { outcomes: [], logs: [] };
  }

  halt(halt = new Halt('replaced')): void {
    if (this.halted) return;
    this.halted = halt;
    clearTimeout(this.timer);
    this.ending.abort();
    this.channel.port1.close();
    this.waiting?.reject(halt);
    void frame?.then((element) => {
      if (this.id !== lastId) return;
      element.contentWindow?.postMessage({}, '*');
      // The next run loads it afresh.
      if (halt.kind !== 'no-sandbox') return;
      element.remove();
      frame = undefined;
    });
  }

  private nextReply(): Promise<Message> {
    return new Promise((resolve, reject) => {
      this.waiting = { resolve, reject, deadline: 0 };
      if (this.halted) reject(this.halted);
    });
  }

  private hear(message: Message): void {
    clearTimeout(this.timer);
    if (!this.waiting) return;
    this.waiting.deadline ||= performance.now() + REQUEST_MILLISECONDS;
    if (!('running' in message)) this.waiting.resolve(message);
    else if (performance.now() > this.waiting.deadline) this.halt(new Halt('slow', '', message.running));
    else this.haltAfter(CALL_MILLISECONDS, new Halt('endless', '', message.running));
  }

  /** If the page itself was busy, an answer may be waiting behind the timer, so it is given one more turn. */
  private haltAfter(milliseconds: number, halt: Halt): void {
    clearTimeout(this.timer);
    this.timer = window.setTimeout(() => {
      this.timer = window.setTimeout(() => this.halt(halt), 30);
    }, milliseconds);
  }
}
