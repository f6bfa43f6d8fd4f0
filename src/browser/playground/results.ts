import { html } from '../../compiler/report/page/viewer/dom.ts';
import { formOf } from '../dom-results.ts';
import { linesOf, MOST_COLOURED } from './colouring.ts';
import type { Outcome, Output } from './jobs.ts';

/** As a page for a frame: text as it is, and markup as a browser shows it. */
function asPage(output: Output): string {
  return formOf(output) === 'text' ? html('pre', {}, output.text).outerHTML : output.text;
}

/**
 * A new page gets a new frame: navigating the old one would add to the browser's history at each edit. The same page is
 * not loaded again, since the reader would lose their place in it.
 */
function load(frame: HTMLIFrameElement, page: string): void {
  if (frame.srcdoc !== page) frame.replaceWith(Object.assign(frame.cloneNode(), { srcdoc: page }));
}

/** The pane that shows a result as text, rendered, or as its decisions. */
export class Results {
  readonly #tabs: HTMLElement[];
  readonly #chooser: HTMLSelectElement;
  #outputs: readonly Output[] = [];
  #view = 'text';

  constructor(
    private readonly pane: HTMLElement,
    onWantsDecisions: () => void,
  ) {
    this.#tabs = [...pane.querySelectorAll<HTMLElement>('[data-view]')];
    this.#chooser = this.#part('select');
    this.#chooser.addEventListener('change', () => this.#paint());
    for (const tab of this.#tabs) {
      tab.addEventListener('click', () => {
        this.#view = tab.dataset.view as string;
        this.#paint();
        if (this.wantsDecisions) onWantsDecisions();
      });
    }
  }

  get wantsDecisions(): boolean {
    return this.#view === 'decisions';
  }

  /** After a failure the last result stays, faded, since most failures are edits that are half done. */
  show({ outputs, decisions }: Outcome): void {
    this.pane.classList.toggle('stale', outputs.length === 0 && decisions === undefined);
    if (decisions !== undefined) load(this.#part('#decisions'), decisions);
    if (outputs.length === 0) return;
    const chosen = this.#chooser.value;
    this.#outputs = outputs;
    this.#chooser.replaceChildren(...outputs.map(({ name }) => new Option(name, name, false, name === chosen)));
    this.#paint();
  }

  #part<E extends HTMLElement>(selector: string): E {
    return this.pane.querySelector(selector) as E;
  }

  #paint(): void {
    for (const tab of this.#tabs) {
      const isShown = tab.dataset.view === this.#view;
      tab.ariaPressed = String(isShown);
      this.#part(`#${tab.dataset.view}`).hidden = !isShown;
    }
    this.#chooser.hidden = this.#outputs.length < 2 || this.wantsDecisions;
    const output = this.#outputs[this.#chooser.selectedIndex];
    if (!output) return;
    if (this.#view === 'rendered') load(this.#part('#rendered'), asPage(output));
    if (this.#view !== 'text') return;
    const { text } = output;
    const lines = text.length > MOST_COLOURED ? [text] : linesOf(text.replace(/\n$/, ''), formOf(output) !== 'text');
    this.#part('#text .copy').replaceChildren(...lines);
  }
}
