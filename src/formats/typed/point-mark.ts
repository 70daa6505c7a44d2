// How a list of points in parentheses begins. It stands apart from the reader, which finding a format does not load.

const FIRST_POINT =
  /^\s*(?:(?:#.*|variables:.*|[a-z ]+(?: \((?:\d+|streamed)\))?:)\n\s*)*(?:[a-z]\w* ?[=:] ?)?(?:conv ?)?(?:[{[(]\s*)?(?:[a-z]\w* ?[=:]? ?)?\(\s*[-+]?[\d.][\d./e+-]*\s*(?:[,;|]\s*[-+.\d]|\)\s*(?:$|[,\n]\s*\([-\d/]+\)\s*(?:$|[,\n])))/i;

/** A table may have such a title too, but then lines without parentheses follow it. */
export function startsWithPoint(text: string): boolean {
  return FIRST_POINT.test(text) && !/^[^#()\n]*\d[ \t]*[,;\t ][ \t]*-?\d[^()\n]*$/m.test(text);
}
