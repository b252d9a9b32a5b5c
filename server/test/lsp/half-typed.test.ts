import assert from 'node:assert/strict';
import fc from 'fast-check';
import { application, java, program, PROPERTIES, SCAN, STORE_CLASSES, XML } from '../features/support';
import { closeEditors, editorOn } from './editor';

/** `HALF_TYPED_RUNS=2000` makes this a long fuzz. */
const RUNS = Number(process.env.HALF_TYPED_RUNS ?? 15);
const POSITIONS_IN_A_PREFIX = 4;

const SPRING = application(
  `${SCAN}
<context:property-placeholder location="classpath:app.properties"/>
<bean id="disk" name="local,😀" class="app.Disk" init-method="open" primary="true"><qualifier value="fast"/></bean>
<bean id="cloud" class="app.Cloud" factory-method="connect" depends-on="disk lokal"/>
<bean id="shop" class="app.Shop" autowire="byName" p:title="\${title:#{disk.size()}}" c:_1="3">
  <constructor-arg index="0" ref="local"/>\r
  <property name="backups"><list><ref bean="cloud"/><bean class="app.Disk"/></list></property>
  <property name="mode"><value><![CDATA[FAST]]></value></property>
</bean>
<alias name="shop" alias="__proto__"/>
<beans profile="dev"><bean id="clock" class="app.Clock"/></beans>`,
  {
    ...STORE_CLASSES,
    Till: `@Configuration @DependsOn({"shop", "cloud"}) public class Till {
  @Autowired Store cloud;
  @Value("\${title}") String title;
  Till(@Qualifier("fast") Store store, java.util.List<Store> all) {}
  @Bean(initMethod = "open") @Profile("!dev") Disk spare(Clock clock) { return new Disk(); }
}`,
  },
  { [PROPERTIES]: 'title=Corner\\\n  shop\n' },
);

const TYPESCRIPT = program(`abstract class Store {}
@Primary() @Component('disk') class Disk extends Store {}
@DependsOn('disk') @Component() class Shop { @Autowired(() => Store) store!: Store; @Autowired() disk!: Store; }
@Configuration() class Config { @Bean(() => Disk, { name: ['spare'] }) other() { return new Disk(); } }
ApplicationContext.start({ components: [Disk, Shop, Config] });`);

const AT_A_POSITION = [
  'hover',
  'definition',
  'references',
  'documentHighlight',
  'completion',
  'prepareRename',
  'rename',
  'prepareCallHierarchy',
  'codeAction',
];
const OF_A_FILE = ['documentSymbol', 'documentLink', 'codeLens', 'inlayHint', 'semanticTokens/full'];
const REFUSED = -32803;

function isOrdered({ start, end }) {
  return start.line < end.line || (start.line === end.line && start.character <= end.character);
}

/** VS Code throws on a backward range, and on a symbol whose name lies outside it. */
function checkRanges(answer) {
  if (typeof answer !== 'object' || !answer) return;
  if (answer.start && answer.end) assert.ok(isOrdered(answer), JSON.stringify(answer));
  const [outer, inner] = [answer.range ?? answer.targetRange, answer.selectionRange ?? answer.targetSelectionRange];
  if (inner)
    assert.ok(
      isOrdered({ start: outer.start, end: inner.start }) && isOrdered({ start: inner.end, end: outer.end }),
      JSON.stringify(answer),
    );
  Object.values(answer).forEach(checkRanges);
}

async function askEverything(editor, file, text, offsets) {
  const textDocument = { uri: editor.uri(file) };
  const positionAt = (offset) => {
    const lines = text.slice(0, offset).split('\n');
    return { line: lines.length - 1, character: lines.at(-1).length };
  };
  const ask = (method, params) =>
    editor.request(`textDocument/${method}`, { textDocument, ...params }).catch((error) => {
      if (error.code !== REFUSED) throw error;
    });
  const whole = { start: positionAt(0), end: positionAt(text.length) };
  const answers = await Promise.all([
    ...OF_A_FILE.map((method) => ask(method, { range: whole })),
    ...offsets.map(positionAt).flatMap((position) =>
      AT_A_POSITION.map((method) => {
        return ask(method, { position, range: { start: position, end: position }, newName: 'fresh', context: { diagnostics: [] } });
      }),
    ),
  ]);
  checkRanges(answers);
  return answers.filter((answer) => answer && answer.length !== 0).length;
}

describe('every request, on half-typed files', () => {
  afterEach(closeEditors);

  for (const [file, files] of [
    [XML, SPRING],
    [java('Till'), SPRING],
    [PROPERTIES, SPRING],
    ['src/main.ts', TYPESCRIPT],
  ]) {
    it(`is answered in the prefixes of ${file}`, async function () {
      this.timeout(Math.max(60_000, RUNS * 500));
      const editor = editorOn(files);
      await editor.start();
      const whole = files[file];
      const fraction = fc.integer({ min: 0, max: 1000 }).map((each) => each / 1000);
      const samples = fc.sample(
        fc.tuple(fraction, fc.array(fraction, { minLength: POSITIONS_IN_A_PREFIX, maxLength: POSITIONS_IN_A_PREFIX })),
        { seed: 7, numRuns: RUNS, unbiased: true },
      );
      let answered = 0;
      for (const [length, positions] of samples) {
        const text = whole.slice(0, Math.round(Math.sqrt(length) * whole.length));
        await editor.open(file, text);
        answered += await askEverything(editor, file, text, [
          text.length,
          ...positions.map((each) => Math.round(Math.sqrt(each) * text.length)),
        ]);
        assert.ok(!(await editor.codes(file)).includes('internal-error'), text);
      }
      assert.ok(answered > RUNS);
    });
  }
});
