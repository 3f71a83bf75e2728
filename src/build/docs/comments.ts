import ts from 'typescript';

/** The doc comment of each property of an exported type, or of the type that a path of properties leads to from it. */
export type Comments = (type: string, ...path: string[]) => Map<string, string>;

/** Reads doc comments through the compiler, which also sees what back-ends add by declaration merging. */
export function commentsOf(entryPoints: string[]): Comments {
  const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
  const program = ts.createProgram(entryPoints, ts.parseJsonConfigFileContent(config, ts.sys, '.').options);
  const checker = program.getTypeChecker();
  const exported = entryPoints.flatMap((path) =>
    checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(path)!)!),
  );
  return (name, ...path) => {
    let type = checker.getDeclaredTypeOfSymbol(exported.find((symbol) => symbol.name === name)!);
    for (const key of path) {
      const property = type.getProperty(key);
      if (!property) throw new Error(`${name} does not declare ${key}.`);
      type = checker.getTypeOfSymbol(property).getNonNullableType();
    }
    return new Map(
      type.getProperties().map((key) => [key.name, ts.displayPartsToString(key.getDocumentationComment(checker))]),
    );
  };
}
