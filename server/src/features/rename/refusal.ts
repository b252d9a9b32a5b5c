/** A rename that would break or change the wiring. The message gives the reason. */
export class Refusal extends Error {}
