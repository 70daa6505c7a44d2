// The public names, read from the built declarations.
import { readFileSync } from 'node:fs';
import ts from 'typescript';

const { name, exports } = JSON.parse(readFileSync('package.json', 'utf8'));

/** The file of declarations for each specifier that users import. */
const declarations = Object.entries(exports)
  .filter(([, target]) => target.import)
  .map(([path, target]) => [name + path.slice(1), target.import.types]);

const program = ts.createProgram({
  rootNames: declarations.map(([, file]) => file),
  options: { moduleResolution: ts.ModuleResolutionKind.Bundler, types: [], noLib: true },
});
const checker = program.getTypeChecker();

export const PUBLIC_NAMES = declarations.flatMap(([entry, file]) => {
  const source = program.getSourceFile(file);
  if (!source) return [];
  return checker.getExportsOfModule(checker.getSymbolAtLocation(source)).map((exported) => {
    const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
    const isValue =
      Boolean(symbol.flags & ts.SymbolFlags.Value) && !exported.declarations.some(ts.isTypeOnlyExportDeclaration);
    return { entry, name: exported.name, isValue, declaration: symbol.declarations[0] };
  });
});
