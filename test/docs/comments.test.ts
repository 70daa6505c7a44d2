import ts from 'typescript';
import { expect, test } from 'vitest';
import { PUBLIC_NAMES } from './public-api.js';

function docOf(declaration) {
  const node = ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration;
  const doc = node.jsDoc?.at(-1);
  const example = doc?.tags?.find(({ tagName }) => tagName.text === 'example')?.getText() ?? '';
  return { hasText: Boolean(doc?.comment), example: example.includes('```') ? example : '' };
}

/** An error's `name` is inherited from Error, and a constructor is described by its class. */
function membersOf(declaration) {
  if (!ts.isClassDeclaration(declaration)) return [];
  const isHidden = (member) =>
    ts.isPrivateIdentifier(member.name) ||
    ts.getCombinedModifierFlags(member) & ts.ModifierFlags.NonPublicAccessibilityModifier;
  return declaration.members.filter((member) => member.name && member.name.text !== 'name' && !isHidden(member));
}

test('the declarations hold the public names', () => {
  expect(PUBLIC_NAMES).toContainEqual(expect.objectContaining({ entry: 'latticehull', name: 'Polytope' }));
});

test('every public name has a doc comment with an example', () => {
  const lacking = PUBLIC_NAMES.filter(({ declaration }) => !docOf(declaration).hasText || !docOf(declaration).example);
  expect(lacking.map(({ entry, name }) => `${entry}: ${name}`)).toEqual([]);
});

test("every class member has a doc comment with an example; a field's may be that of its class", () => {
  const lacking = PUBLIC_NAMES.flatMap(({ name, declaration }) =>
    membersOf(declaration)
      .filter((member) => {
        const { hasText, example } = docOf(member);
        const isShown = ts.isPropertyDeclaration(member) && docOf(declaration).example.includes(`.${member.name.text}`);
        return !hasText || !(example || isShown);
      })
      .map((member) => `${name}.${member.name.getText()}`),
  );
  expect(lacking).toEqual([]);
});
