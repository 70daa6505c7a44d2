// Turns a file as somebody saved it into the text that the readers expect: no byte order mark,
// "\n" line ends, and ASCII minus signs, spaces and digits.

type Encoding = 'utf-16le' | 'utf-16be' | 'utf-8';

/** UTF-16 shows in its byte order mark or, as our formats are mostly ASCII, in its zero bytes. */
function markedEncoding([first, second, third, fourth]: Uint8Array): Encoding {
  if ((first === 0xff && second === 0xfe) || (second === 0 && fourth === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && third === 0)) return 'utf-16be';
  return 'utf-8';
}

/**
 * Text in a code page is almost never valid UTF-8, and code pages differ only in names and comments. A byte order mark or
 * a mathematical sign shows UTF-8 with a stray byte.
 */
function decodeBytes(bytes: Uint8Array): string {
  const encoding = markedEncoding(bytes);
  if (encoding !== 'utf-8') return new TextDecoder(encoding).decode(bytes);
  const text = new TextDecoder().decode(bytes);
  if (!text.includes('\ufffd')) return text;
  const isMostlyUtf8 = /[\u2000-\u22ff]/.test(text) || bytes[0] === 0xef;
  return isMostlyUtf8 ? text : new TextDecoder('windows-1252').decode(bytes);
}

/** A no-break space inside 1 234 groups digits: as a plain space it would split the number. */
const TYPOGRAPHIC_SPACE = /(?<!\d)[\u00a0\u2000-\u200a\u202f\u3000]|[\u00a0\u2000-\u200a\u202f\u3000](?!\d{3}(?!\d))/g;
const FULL_WIDTH_OFFSET = 0xfee0;

function toPlainCharacters(text: string): string {
  return text
    .replace(/[\ufeff\u200b\u200e\u200f]/g, '')
    .replace(/[\u2010-\u2013\u2212]/g, '-')
    .replace(/[\uff01-\uff5e]/g, (wide) => String.fromCharCode(wide.charCodeAt(0) - FULL_WIDTH_OFFSET))
    .replace(TYPOGRAPHIC_SPACE, ' ');
}

/** Blanks the fence lines of a Markdown code block, so that line numbers stay as they are. */
function withoutFence(text: string): string {
  const opening = /^\s*```.*/.exec(text)?.[0];
  if (opening === undefined) return text;
  const body = text.slice(opening.length).trimEnd();
  return opening.replace(/```.*/, '') + (body.endsWith('```') ? body.slice(0, -3) : body);
}

/** What a terminal leaves in text that was saved from it. */
// eslint-disable-next-line no-control-regex
const COLOUR_CODE = /\x1b\[[\d;]*m/g;

export function decode(input: string | Uint8Array): string {
  let text = typeof input === 'string' ? input : decodeBytes(input);
  if (/[\u0080-\uffff]/.test(text)) text = toPlainCharacters(text);
  if (text.includes('\r')) text = text.replace(/\r\n?/g, '\n');
  if (text.includes('\x1b')) text = text.replace(COLOUR_CODE, '');
  return withoutFence(text.endsWith('\x1a') ? text.slice(0, -1) : text);
}
