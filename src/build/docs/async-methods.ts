import type { DeclarationReflection, ProjectReflection } from 'typedoc';

/** `AsyncSolver`'s methods are mapped from `Solver`'s. Editors carry the comments across, but typedoc does not. */
export function describeAsyncMethods(project: ProjectReflection): void {
  const methodsOf = (name: string): DeclarationReflection[] =>
    (project.getChildByName(['sparsolve', name]) as DeclarationReflection).children ?? [];
  const originals = methodsOf('Solver');
  for (const { name, signatures = [] } of methodsOf('AsyncSolver')) {
    const comment = originals.find((method) => method.name === name)?.signatures?.[0].comment;
    for (const signature of signatures) signature.comment ??= comment?.clone();
  }
}
