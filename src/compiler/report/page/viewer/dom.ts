/** A string becomes a text node, which is the only way in which a stylesheet's text gets into the page. */
export type Content = Node | string | false | undefined | readonly Content[];
type Attributes = Readonly<Record<string, string | number | undefined>>;

function append(parent: Element, content: Content): void {
  if (Array.isArray(content)) for (const each of content) append(parent, each);
  else if (content) parent.append(content as Node | string);
}

function fill<E extends Element>(element: E, attributes: Attributes, content: Content): E {
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined) element.setAttribute(name, String(value));
  }
  append(element, content);
  return element;
}

export function html<Name extends keyof HTMLElementTagNameMap>(
  name: Name,
  attributes: Attributes = {},
  ...content: Content[]
): HTMLElementTagNameMap[Name] {
  return fill(document.createElement(name), attributes, content);
}

export function svg(name: keyof SVGElementTagNameMap, attributes: Attributes, ...content: Content[]): SVGElement {
  return fill(document.createElementNS('http://www.w3.org/2000/svg', name), attributes, content);
}

export function span(className: string, ...content: Content[]): HTMLElement {
  return html('span', { class: className }, content);
}

export function button(attributes: Attributes, action: () => void, ...content: Content[]): HTMLButtonElement {
  const element = html('button', { type: 'button', ...attributes }, content);
  element.addEventListener('click', action);
  return element;
}

/** A bar that is filled to `part / whole`. */
export function meter(part: number, whole: number, className = ''): HTMLElement {
  const width = whole === 0 ? 0 : (100 * part) / whole;
  return span(`meter ${className}`, html('span', { style: `width: ${width}%` }));
}
