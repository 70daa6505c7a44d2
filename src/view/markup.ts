// Trees of elements, which become either text or DOM nodes. Strings in a tree are always text and never markup, which is
// what keeps a file's name or a label from running as code.

export interface Markup {
  readonly tag: string;
  readonly attributes: Readonly<Record<string, string | number | undefined>>;
  readonly children: readonly (Markup | string)[];
}

export const SVG_NAMESPACE = 'http://www.w3.org/2000/svg';

export function node(tag: string, attributes: Markup['attributes'] = {}, children: Markup['children'] = []): Markup {
  return { tag, attributes, children };
}

/** A length in pixels, to a hundredth. */
export function pixels(value: number): string {
  return `${Math.round(100 * value) / 100}`;
}

function attributesOf({ attributes }: Markup): [string, string][] {
  return Object.entries(attributes).flatMap(([name, value]): [string, string][] =>
    value === undefined ? [] : [[name, typeof value === 'number' ? pixels(value) : value]],
  );
}

/** Also replaces the characters that XML does not allow. */
export function escaped(text: string): string {
  return text
    .replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`)
    .replace(/[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, '\ufffd');
}

export function serialized(markup: Markup | string): string {
  if (typeof markup === 'string') return escaped(markup);
  const { tag, children } = markup;
  const head = [tag, ...attributesOf(markup).map(([name, value]) => `${name}="${escaped(value)}"`)].join(' ');
  const gap = children.some((child) => typeof child === 'string') ? '' : '\n';
  return children.length > 0 ? [`<${head}>`, ...children.map(serialized), `</${tag}>`].join(gap) : `<${head}/>`;
}

export function svgElement(markup: Markup): SVGElement {
  const element = document.createElementNS(SVG_NAMESPACE, markup.tag);
  for (const [name, value] of attributesOf(markup)) element.setAttribute(name, value);
  for (const child of markup.children) element.append(typeof child === 'string' ? child : svgElement(child));
  return element;
}

export function htmlElement<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}
