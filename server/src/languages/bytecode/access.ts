import type { Modifiers, TypeInfo } from '../../types/model';

/** The JVM's access flags. Some bits mean one thing on a field and another on a method. */
export const ACCESS = {
  public: 0x1,
  private: 0x2,
  protected: 0x4,
  static: 0x8,
  final: 0x10,
  bridge: 0x40,
  varargs: 0x80,
  interface: 0x200,
  abstract: 0x400,
  synthetic: 0x1000,
  annotation: 0x2000,
  enum: 0x4000,
} as const;

export function visibilityOf(flags: number): Modifiers['visibility'] {
  return flags & ACCESS.public ? 'public' : flags & ACCESS.protected ? 'protected' : flags & ACCESS.private ? 'private' : 'package';
}

export function kindOf(flags: number, superclass: string): TypeInfo['kind'] {
  if (flags & ACCESS.interface) return flags & ACCESS.annotation ? 'annotation' : 'interface';
  return superclass === 'java.lang.Enum' ? 'enum' : superclass === 'java.lang.Record' ? 'record' : 'class';
}
