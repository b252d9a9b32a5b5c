import assert from 'node:assert/strict';
import { codeLenses } from '../../src/features/code-lens';
import { inlayHints } from '../../src/features/inlay-hints';
import { beanNameTokens } from '../../src/features/semantic-tokens';
import { application, java, open, SCAN, STORE_CLASSES, XML } from './support';

const app = open(
  application(
    `${SCAN}
<bean id="disk" class="app.Disk" primary="true"/>
<bean id="cloud" class="app.Cloud"/>
<bean id="clock" class="app.Clock" depends-on="cloud nothing"/>
<bean id="alarm" class="app.Alarm" autowire="byType"/>`,
    {
      ...STORE_CLASSES,
      Alarm: 'public class Alarm { public void setTimer(Clock timer) {} }',
      Till: '@Service public class Till {\n@Autowired java.util.List<Store> all;\nTill(Store store) {} }',
    },
  ),
);

describe('code lenses', () => {
  const titles = (file) => codeLenses(...app.in(file)).map(({ bean, title, uses }) => `${bean.item.name}: ${title} (${uses.length})`);

  it('say who uses each bean', () => {
    assert.deepEqual(titles(XML), [
      'disk: used by till (2)',
      'cloud: used by till, clock (2)',
      'clock: used by alarm (1)',
      'alarm: not injected (0)',
    ]);
  });

  it('give the name of a bean that does not spell it', () =>
    assert.deepEqual(titles(java('Till')), ['till: bean till · not injected (0)']));
});

describe('inlay hints', () => {
  const hints = (file, within = { start: 0, end: Infinity }) =>
    inlayHints(...app.in(file), within).map(({ after, parts }) => {
      return `${app.show(after)} ${parts.map(({ text }) => text).join('')}`;
    });

  it('name the beans that an injection gets', () =>
    assert.deepEqual(hints(java('Till')), ['Till.java:6 all ← disk, cloud', 'Till.java:7 store ← disk']));
  it('name the member of an autowired XML bean', () => assert.deepEqual(hints(XML), ['beans.xml:6 alarm" timer ← clock']));
  it("add the class where the bean's name only repeats the member's", () => {
    const echo = open(
      application(`${SCAN}<bean id="store" class="app.Disk"/>`, {
        ...STORE_CLASSES,
        Till: '@Service class Till { @Autowired Store store; }',
      }),
    );
    const [{ parts }] = inlayHints(...echo.in(java('Till')), { start: 0, end: Infinity });
    assert.equal(parts.map(({ text }) => text).join(''), '← store: Disk');
  });

  it('keep to the range', () => assert.deepEqual(hints(java('Till'), { start: 0, end: 10 }), []));
});

describe('semantic tokens', () => {
  it('mark the names that stand for a bean, in order', () => {
    const tokens = beanNameTokens(...app.in(XML)).map(({ place, isDeclaration }) => `${app.show(place)}${isDeclaration ? '!' : ''}`);
    assert.deepEqual(tokens, ['beans.xml:3 disk!', 'beans.xml:4 cloud!', 'beans.xml:5 clock!', 'beans.xml:5 cloud', 'beans.xml:6 alarm!']);
  });
});
