// PANDA's headings, each of which has several spellings.

/** Those that a message may suggest. */
export const TITLES = [
  'Vertices',
  'Rays',
  'Inequalities',
  'Equations',
  'Names',
  'Maps',
  'Reduced Vertices',
  'Reduced Rays',
  'Reduced Inequalities',
];

const REDUCIBLE = 'vertices|rays|convex_hull|conical_hull|con[ve](?=_)|inequalities|inequality(?=_)';
const OTHERS = 'equations|equation(?=_)|names|name(?=_)|index|indices|maps|map(?=_)|end';

/** One stands alone on its line, except for DIM. */
export const HEADING = new RegExp(
  `(?<=^[ \\t]*)(?:dim(?:ension)?(?:[ \\t]*=|(?=\\s+\\d))|(?:(?:reduced[ \\t_]+)?(?:${REDUCIBLE})|${OTHERS})(?:_section)?[ \\t]*:?(?=[ \\t]*(?:$|#)))`,
  'imy',
);
