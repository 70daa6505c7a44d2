// The XML files of polymake 2.9 to 3, brought into the shape of the JSON that replaced them.
//
//   <object type="polytope::Polytope&lt;Rational&gt;">
//     <property name="POINTS"> <m cols="3"> <v>1 0 1/2</v> <v> <e i="0">1</e> </v> </m> </property>
//     <property name="LP"> <object> ... </object> </property>
//     <property name="FEASIBLE" value="true" />

import { XmlElement, XmlError, XmlText, parseXml } from '@rgrove/parse-xml';
import { LIMITS } from '../../numbers/limits.js';
import type { Document } from '../document.js';
import { JsonNode } from '../json-tree.js';
import { type Source, printable, quoted } from '../text/source.js';
import { READ_PROPERTIES, readObject } from './object.js';

function parse(source: Source): XmlElement {
  // The declaration must be the very first thing, and comments or empty lines may have been put before it.
  const text = source.text.replace(/<\?xml\s[^>]*>/i, (declaration) => declaration.replace(/./g, ' '));
  try {
    return parseXml(text, { includeOffsets: true }).root!;
  } catch (error) {
    if (error instanceof RangeError) throw source.error(`elements nest deeper than the limit of ${LIMITS.nesting}`, 0);
    if (!(error instanceof XmlError)) throw error;
    throw source.error(`not XML: ${printable(error.message.replace(/ \(line [^]*/, ''))}`, error.pos);
  }
}

const childrenOf = (element: XmlElement): XmlElement[] =>
  element.children.filter((child) => child instanceof XmlElement);

class Converter {
  readonly offsets = new WeakMap<object, number>();

  constructor(private readonly source: Source) {}

  private placed<T extends object>(value: T, element: XmlElement): T {
    this.offsets.set(value, element.start);
    return value;
  }

  /** The elements inside, where there must be nothing else, and each must have one of the `names`. */
  private partsOf(element: XmlElement, names: readonly string[]): XmlElement[] {
    for (const child of element.children) {
      const word = child instanceof XmlText ? /\S+/.exec(child.text)?.[0] : undefined;
      const stray = child instanceof XmlElement && !names.includes(child.name) ? `<${child.name}>` : word;
      if (stray === undefined) continue;
      const offset = child.start + this.source.text.slice(child.start, child.end).search(/\S/);
      throw this.source.error(`expected <${names[0]}> inside <${element.name}>, found ${quoted(stray)}`, offset);
    }
    return childrenOf(element);
  }

  object(element: XmlElement, depth = 0): object {
    if (depth > LIMITS.nesting)
      throw this.source.error(`objects nest deeper than the limit of ${LIMITS.nesting}`, element.start);
    const attachments: Record<string, object> = Object.create(null);
    const members = new Map<string, unknown>([
      ['_type', element.attributes.type],
      ['_attrs', attachments],
    ]);
    for (const part of this.partsOf(element, ['property', 'attachment', 'description', 'credit'])) {
      const name: string | undefined = part.attributes.name;
      if (part.name === 'description') members.set('_info', { description: part.text });
      if (part.name === 'description' || part.name === 'credit') continue;
      if (name === undefined || members.has(name))
        throw this.source.error('expected a property with a new name', part.start);
      if (part.name === 'attachment') attachments[name] = { attachment: true };
      // Of the properties that are not read, only the name matters.
      members.set(name, READ_PROPERTIES.includes(name) ? this.property(part, depth) : this.placed([], part));
    }
    return this.placed(Object.fromEntries(members), element);
  }

  private property(element: XmlElement, depth: number): unknown {
    const { value, undef, type = '' }: Partial<Record<string, string>> = element.attributes;
    if (undef === 'true') return null;
    if (value !== undefined) return value === 'false' || value === 'true' ? value === 'true' : value;
    const parts = this.partsOf(element, ['m', 'v', 'object']);
    if (parts.length > 0 && parts.every(({ name }) => name === 'object'))
      return parts.map((part) => this.object(part, depth + 1));
    if (parts.length !== 1) throw this.source.error('expected one matrix or vector in the property', element.start);
    if (parts[0].name === 'm') return this.matrix(parts[0]);
    const vector = this.vector(parts[0]);
    if (!type.includes('Bool') || !Array.isArray(vector)) return vector;
    return this.placed(
      vector.map((flag) => flag === 'true' || flag === '1'),
      element,
    );
  }

  private matrix(element: XmlElement): object[] {
    const { cols }: Partial<Record<string, string>> = element.attributes;
    // In a sparse matrix, <v/> is a row of zeros.
    const rows = this.partsOf(element, ['v']).map((row) =>
      cols !== undefined && row.text.trim() === '' ? this.placed({}, row) : this.vector(row),
    );
    return this.placed(cols === undefined ? rows : [...rows, { cols }], element);
  }

  private vector(element: XmlElement): object {
    const { dim }: Partial<Record<string, string>> = element.attributes;
    if (dim === undefined && childrenOf(element).length === 0) {
      const words = [...element.text.matchAll(/"([^"]*)"|\S+/g)].map(([word, inner = word]) => inner);
      return this.placed(words, element);
    }
    const parts = this.partsOf(element, ['e']);
    // Strings with blanks in them are listed without an index.
    if (dim === undefined && parts.every(({ attributes }) => !('i' in attributes)))
      return this.placed(
        parts.map(({ text }) => text),
        element,
      );
    const entries = new Map(parts.map(({ attributes, text }) => [attributes.i, text]));
    if (entries.size < parts.length) throw this.source.error('a column of the sparse row is repeated', element.start);
    return this.placed({ ...Object.fromEntries(entries), ...(dim !== undefined && { _dim: dim }) }, element);
  }
}

export function readPolymakeXml(source: Source): Document {
  const root = parse(source);
  if (root.name !== 'object')
    throw source.error(`expected polymake's <object>, found ${quoted(`<${root.name}>`)}`, root.start);
  if (!('type' in root.attributes)) throw source.error('expected the type of the object', root.start);
  const converter = new Converter(source);
  return readObject(source, JsonNode.of(source, converter.object(root), converter.offsets));
}
