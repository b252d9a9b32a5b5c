import type { Problem } from '../../base/problem';
import type { TypeInfo } from '../../types/model';

/** Offsets only: types, annotations and bodies are read from the text when they are asked for. */
export interface Outline {
  /** Of `Flag`. */
  flags: number;
  /** At the first annotation or modifier. */
  readonly start: number;
  readonly nameStart: number;
  nameEnd: number;
  end: number;
}

export interface MemberOutline extends Outline {
  kind: 'field' | 'enum-constant' | 'method' | 'constructor' | 'compact-constructor' | 'initializer';
  /** After the modifiers: at the type parameters or the type. */
  readonly typeStart: number;
  /** Of the initializer, the body or the default value; -1 for none. */
  valueStart: number;
}

export interface TypeOutline extends Outline {
  /** The binary name. */
  readonly name: string;
  readonly simpleName: string;
  readonly kind: TypeInfo['kind'];
  members: MemberOutline[];
  readonly memberTypes: TypeOutline[];
  /** Something in it did not parse. */
  isDamaged: boolean;
}

export interface JavaSummary {
  readonly file: string;
  readonly text: string;
  /** Empty for the unnamed package. */
  readonly packageName: string;
  /** The binary names of all declared types, each before its member types. */
  readonly typeNames: readonly string[];
  readonly problems: readonly Problem[];
  readonly importsStart: number;
  /** The text of the imports, where each is as plain as `import a.B;` and nothing stands between them. */
  readonly plainImports?: string;
  readonly topLevelTypes: readonly TypeOutline[];
}
