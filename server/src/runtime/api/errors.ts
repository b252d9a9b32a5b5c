import type { Code } from '../../base/problem';

/** The code of the diagnostic that the editor shows for the same fault, or one that only a running program can have. */
export type ErrorCode = Code | 'creation-failed' | 'async-creation' | 'destruction-failed' | 'context-closed' | 'missing-message';

export interface ErrorDetails {
  readonly bean?: string;
  readonly chain?: readonly string[];
  readonly cause?: unknown;
}

export class ContainerError extends Error {
  override readonly name = 'ContainerError';
  /** The bean that was being made. */
  readonly bean?: string;
  /** The beans that led to it, outermost first and itself last. */
  readonly chain: readonly string[];

  constructor(
    readonly code: ErrorCode,
    message: string,
    details: ErrorDetails = {},
  ) {
    super(message, 'cause' in details ? { cause: details.cause } : undefined);
    this.bean = details.bean;
    this.chain = details.chain ?? [];
  }
}
