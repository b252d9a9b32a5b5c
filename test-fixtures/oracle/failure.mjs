/** A run that cannot go on (a bad option, no Java, no jars) says why in a line, and exits with 2. */
export function reportFailuresPlainly() {
  process.on('uncaughtException', (error) => {
    const isBug = error instanceof ReferenceError || (error instanceof TypeError && !error.code);
    console.error(isBug ? error : error.message);
    process.exit(2);
  });
}
