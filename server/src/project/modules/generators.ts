/** Build plugins that write Java sources. */
export const SOURCE_GENERATOR = new RegExp(
  [
    'openapi[-.]generator|swagger[-.](codegen|generator)|graphql.*codegen|dgs\\.codegen|jsonschema2pojo',
    'jaxb|xjc|jaxws|wsdl|wsimport|cxf-codegen|xmlbeans|castor|protobuf|protoc|thrift|avro',
    'antlr|javacc|jflex|jooq|querydsl|apt-maven|modello|templating-maven',
  ].join('|'),
  'i',
);

/** The packages that a generator's settings name; the empty one, which stands for any, where they name none. */
export function packagesOfGenerator(settings: Iterable<readonly [name: string, value: string]>): string[] {
  const named = [...settings].filter(([name, value]) => /package/i.test(name) && /^(?!true$|false$)[a-z_]\w*(\.\w+)*$/.test(value));
  return named.length ? named.map(([, value]) => value) : [''];
}

const PROCESSED_NAMES: readonly (readonly [library: RegExp, generated: RegExp])[] = [
  [/mapstruct/, /^(.+)Impl_?$/],
  [/querydsl/, /^Q(.+)$/],
  [/immutables/, /^(?:Immutable|Modifiable)(.+)$/],
  [/auto-value/, /^AutoValue_([^_]+)/],
  [/auto-factory/, /^(.+)Factory$/],
  [/dagger/, /^Dagger(.+)$|^([^_]+)_/],
  [/record-builder|freebuilder/, /^(.+?)_?Builder$/],
  [/modelgen|hibernate-processor/, /^(.+)_$/],
];

/** The simple names of the types from which an annotation processor among the libraries would make a type of this simple name. */
export function processorInputs(simpleName: string, libraries: Iterable<string>): string[] {
  const ids = [...libraries].join(' ');
  return PROCESSED_NAMES.flatMap(([library, generated]) =>
    library.test(ids) ? (generated.exec(simpleName)?.slice(1).filter(Boolean) ?? []) : [],
  );
}
