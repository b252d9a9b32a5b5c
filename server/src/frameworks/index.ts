import type { Framework } from '../readers/framework';

/** Every library that adds beans. To add one, write its file and list it here. */
export const FRAMEWORKS: readonly Framework[] = [];
