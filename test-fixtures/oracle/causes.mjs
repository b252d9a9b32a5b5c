/**
 * Spring's root exceptions, as `Name: message`, with the codes that may describe them. The first pattern that matches decides.
 * Several codes stand where the root exception alone does not tell the faults apart.
 */
const CAUSES = [
  [/^NoUniqueBeanDefinitionException/, 'ambiguous-autowire'],
  [/^NoSuchBeanDefinitionException: No qualifying bean/, 'unsatisfied-dependency'],
  [/^NoSuchBeanDefinitionException: No bean named|Invalid bean name '|in parent factory: no parent factory/, 'unresolved-ref'],
  [/^SpelEvaluationException: EL10(08|57|58)E/, 'unresolved-ref'],
  [/^(InstantiationException|BeanIsAbstractException)|Specified class is an interface/, 'abstract-instantiation'],
  [/Circular depends-on relationship/, 'depends-on-cycle'],
  [/^(BeanCurrentlyInCreation|FactoryBeanNotInitialized)Exception/, 'circular-reference', 'depends-on-cycle'],
  [/^StackOverflowError/, 'circular-reference', 'depends-on-cycle', 'invalid-definition'],
  [/^ClassNotFoundException/, 'unknown-class'],
  [/^Not(Writable|Readable)PropertyException/, 'unknown-property'],
  [/find an? (init|destroy) method|Invalid method override/, 'unknown-method'],
  [/No matching factory method found/, 'unknown-method', 'no-matching-constructor'],
  [/^NoSuchMethodException: .*<init>|Could not resolve matching constructor/, 'no-matching-constructor'],
  [/Ambiguous (argument values|constructor matches|factory method matches)/, 'no-matching-constructor'],
  [/Could not convert argument value/, 'type-mismatch', 'no-matching-constructor'],
  [
    /^(BeanIsNotAFactory|BeanNotOfRequiredType|NumberFormat)Exception|Cannot convert value|Invalid boolean value|cannot be converted to char/,
    'type-mismatch',
  ],
  [/overridden by non-compatible bean instance/, 'type-mismatch'],
  [/^(ConflictingBeanDefinition|BeanDefinitionOverride)Exception|is already used in this <beans>/, 'duplicate-bean'],
  [/Cannot (define|register) alias .*already registered/, 'duplicate-bean'],
  [/@Bean (definition illegally overridden|method .* overloaded)|contains overloaded @Bean/, 'duplicate-bean', 'invalid-definition'],
  [/Could not resolve placeholder/, 'unresolved-placeholder'],
  [/Circular placeholder reference/, 'unresolved-placeholder', 'invalid-definition'],
  [/^FileNotFoundException/, 'unresolved-import'],
  [/A circular @Import|Detected cyclic loading/, 'import-cycle'],
  [/No Scope registered/, 'unknown-scope'],
  [/^SAXParseException: (?!cvc-)/, 'malformed-xml'],
  [/^(BeanDefinition(Parsing|Store|Validation)|SAXParse|AnnotationConfiguration)Exception/, 'invalid-definition'],
  [/Cannot register alias|Invalid autowire-marked constructor|Malformed profile expression/, 'invalid-definition'],
  [/Cannot subclass final class|No visible constructors|No bean class specified|Stereotype annotations suggest/, 'invalid-definition'],
  [/^NoSuchFieldException/, 'invalid-definition'],
  [/annotation (is not supported on static|requires a (single|no)-arg)|factory-bean reference points back/, 'invalid-definition'],
];

/** Empty where the cause is none that Beanlens has a code for. */
export function codesFor({ exception, message }) {
  return CAUSES.find(([pattern]) => pattern.test(`${exception}: ${message}`))?.slice(1) ?? [];
}
