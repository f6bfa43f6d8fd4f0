import { button, html, span } from '../../compiler/report/page/viewer/dom.ts';
import type { Diagnostic } from '../../diagnostics/error.ts';
import type { Place } from '../../diagnostics/span.ts';
import { linesOf, MOST_COLOURED } from './colouring.ts';

/** A line cut into what is before a place, at it and after it. Columns count characters, not UTF-16 units. */
function cutAt(line: string, { column, length }: Place): string[] {
  const characters = [...line];
  const [from, to] = [column - 1, column - 1 + Math.max(length, 1)];
  return [characters.slice(0, from), characters.slice(from, to), characters.slice(to)].map((part) => part.join(''));
}

export function problemText({ code, message, notes, place }: Diagnostic): HTMLElement[] {
  const where = place ? `Line ${place.line}: ` : '';
  return [span('', html('b', {}, code), ` ${where}${message}`), ...notes.map((note) => span('note', note))];
}

/** A text area whose own text is transparent, over a coloured copy that has the line numbers and the marks of problems. */
export class Editor {
  readonly #area: HTMLTextAreaElement;
  readonly #copy: HTMLElement;
  readonly #problems: HTMLElement;

  constructor(pane: HTMLElement, onChange: () => void) {
    this.#area = pane.querySelector('textarea') as HTMLTextAreaElement;
    this.#copy = pane.querySelector('.copy') as HTMLElement;
    this.#problems = pane.querySelector('.problems') as HTMLElement;
    this.#area.addEventListener('input', () => {
      this.#paint();
      onChange();
    });
  }

  get text(): string {
    return this.#area.value;
  }

  set text(text: string) {
    this.#area.value = text;
    this.#area.closest('.scroller')?.scrollTo(0, 0);
    this.#paint();
  }

  showProblems(problems: readonly Diagnostic[]): void {
    for (const old of this.#copy.querySelectorAll('.marks')) old.remove();
    this.#area.ariaInvalid = String(problems.some(({ severity }) => severity === 'error'));
    this.#problems.replaceChildren(...problems.map((problem) => this.#mark(problem)));
  }

  #paint(): void {
    const isPlain = this.text.length > MOST_COLOURED;
    this.#area.classList.toggle('plain', isPlain);
    this.#copy.replaceChildren(...(isPlain ? [] : linesOf(this.text, true)));
  }

  /** Underlines a problem, and gives the entry that leads to it. */
  #mark(problem: Diagnostic): HTMLElement {
    const place = problem.place as Place;
    const lines = this.text.split('\n');
    const [before, faulty, after] = cutAt(lines[place.line - 1] ?? '', place);
    const line = this.#copy.children[place.line - 1];
    line?.append(span(`marks ${problem.severity}`, before, html('mark', {}, faulty || ' '), after));
    const start = [...lines.slice(0, place.line - 1), before].join('\n').length;
    const select = (): void => {
      this.#area.setSelectionRange(start, start + faulty.length);
      this.#area.focus();
      line?.scrollIntoView({ block: 'center' });
    };
    return button({ class: `problem ${problem.severity}` }, select, problemText(problem));
  }
}
