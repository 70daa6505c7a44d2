// The keywords and names of CPLEX's LP format, which its reader and its writer must agree on.

export type Section = 'constraints' | 'bounds' | 'general' | 'binary' | 'unsupported' | 'end';

const SECTIONS: readonly (readonly [Section, string])[] = [
  ['unsupported', 'semi-continuous|semis?|sos[12]?|pwl(?:obj)?|general constraints?|gencons|user cuts'],
  ['constraints', 'subject[ \\t]+to|such[ \\t]+that|s\\.t\\.?|st\\.?|lazy constraints'],
  ['bounds', 'bounds?'],
  ['general', 'generals?|gen|integers?|int'],
  ['binary', 'binary|binaries|bin'],
  ['end', 'end'],
];

/** The headings that a message may suggest. */
export const SECTION_TITLES = [
  'Maximize',
  'Minimize',
  'Subject To',
  'Bounds',
  'General',
  'Generals',
  'Integer',
  'Binary',
  'Binaries',
  'End',
];

const NAME_START = '\\p{L}_!"#$%&(),;?@`\'{}|~';
const NAME_PART = `${NAME_START}\\p{M}\\p{N}./[\\]`;

export const LP_NAME = new RegExp(`[${NAME_START}][${NAME_PART}]*`, 'uy');
export const INFINITY = new RegExp(`inf(?:inity)?(?![${NAME_PART}])`, 'iuy');

/** A keyword, unless what follows on its line makes it a label or a variable. "Subject To" can be neither. */
export const SECTION_KEYWORD = new RegExp(
  `subject[ \\t]+to(?![${NAME_PART}])|(?:${SECTIONS.map(([, words]) => words).join('|')})(?![${NAME_PART}]|[ \\t]*(?:[<>=]|:[ \\t]*\\S|free\\b))`,
  'iuy',
);

export function sectionOf(keyword: string): Section {
  return SECTIONS.find(([, words]) => new RegExp(`^(?:${words})$`, 'i').test(keyword))?.[0] ?? 'unsupported';
}

const RESERVED = new RegExp(
  `^(?:${SECTIONS.map(([, words]) => words).join('|')}|(?:max|min)(?:imi[sz]e|imum)?|subject|such|lazy|user|free|inf(?:inity)?|nan|e\\d.*)$`,
  'i',
);

/** Whether some solver would take this name for a keyword or a number. */
export function isReserved(name: string): boolean {
  return RESERVED.test(name);
}
