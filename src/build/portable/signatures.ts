// How the arguments and the result of a compiled function cross into WebAssembly and back.
import ts from 'typescript';
import type { Kind } from '../../kernels/value-kind';
import { resolve, type Declaration } from './declarations';
import { refusal } from './refusals';

const ARRAY = '(Int32|Float64|Uint8|Uint16)Array';
/** The types that src/kernels/workspace.ts passes in each place, besides records. */
const FIELD = new RegExp(`^(int|number|boolean|${ARRAY})$`);
const PARAMETER = new RegExp(`${FIELD.source}|^(Listener|(Readonly|Out|Work)<${ARRAY}>)$`);
const RESULT = new RegExp(`${FIELD.source}|^void$`);

function kindOf(type: ts.TypeNode, path: string, allowed: RegExp): Kind {
  if (allowed.test(type.getText())) return type.getText();
  const record = resolve(type.getText(), path);
  if (!record || !ts.isInterfaceDeclaration(record.node))
    throw refusal(type, `a value of type ${type.getText()} cannot cross into WebAssembly or back here`);
  const { heritageClauses, members } = record.node;
  const inherited = heritageClauses && kindOf(heritageClauses[0].types[0], record.path, FIELD);
  const fields = (members as ts.NodeArray<ts.PropertySignature>).map((field) => [
    field.name.getText(),
    kindOf(field.type!, record.path, FIELD),
  ]);
  return { ...(inherited as object), ...Object.fromEntries(fields) };
}

/** The kind of the result, then those of the parameters. An array or a record may be returned `| undefined`. */
export function signatureOf({ node, path }: Declaration): Kind[] {
  const { type, parameters } = node as ts.FunctionDeclaration;
  if (!type || parameters.some((parameter) => !parameter.type || parameter.initializer || parameter.questionToken))
    throw refusal(node, 'a compiled function declares every type, and has no optional parameter');
  return [
    kindOf(ts.isUnionTypeNode(type) ? type.types[0] : type, path, RESULT),
    ...parameters.map((parameter) => kindOf(parameter.type!, path, PARAMETER)),
  ];
}
