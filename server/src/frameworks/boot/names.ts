export const SPRING = 'org.springframework.';
export const BOOT = `${SPRING}boot.`;
export const AUTOCONFIGURE = `${BOOT}autoconfigure.`;
export const CONDITION = `${AUTOCONFIGURE}condition.`;

export const ENABLE_AUTO_CONFIGURATION = `${AUTOCONFIGURE}EnableAutoConfiguration`;
export const IMPORT_AUTO_CONFIGURATION = `${AUTOCONFIGURE}ImportAutoConfiguration`;
export const AUTO_CONFIGURATION = `${AUTOCONFIGURE}AutoConfiguration`;
