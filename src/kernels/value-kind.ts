/** How a value crosses into WebAssembly or back: the name of its type, or the kinds of a record's fields. */
export type Kind = string | { readonly [field: string]: Kind };
