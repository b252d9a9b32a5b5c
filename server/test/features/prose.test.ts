import assert from 'node:assert/strict';
import { maskSecrets } from '../../src/features/masking';
import { atMost, code, markdownRenderer, render } from '../../src/features/prose';
import { stringAround } from '../../src/features/syntax';
import { spanIn } from '../support/places';

describe('prose as Markdown', () => {
  const markdown = (...line) =>
    render(
      [[{ line }]],
      markdownRenderer(() => ({ label: 'a_b.xml:1', url: 'file:///a(1).xml#L1' })),
    );

  it("keeps users' text from becoming a link, an image or HTML", () => {
    assert.equal(markdown('![x](command:run) <img> https://a.example\n# b'), '\\!\\[x\\](command:run) \\<img\\> https\\://a.example \\# b');
    assert.equal(markdown({ strong: '*__proto__*' }), '**\\*\\_\\_proto\\_\\_\\***');
  });

  it('fences code past its own backticks and line breaks', () => {
    assert.equal(markdown(code('a``\n\n[b](c)')), '``` a`` [b](c) ```');
  });

  it('links a place', () => {
    assert.equal(markdown({ place: {} }), '[a\\_b.xml:1](file:///a%281%29.xml#L1)');
  });

  it('cuts a list only where that saves a line', () => {
    assert.deepEqual(
      atMost(2, ['a', 'b', 'c'], (item) => [item]),
      [['a'], ['b'], ['c']],
    );
    assert.deepEqual(
      atMost(2, ['a', 'b', 'c', 'd'], (item) => [item]),
      [['a'], ['b'], ['and 2 more']],
    );
  });
});

describe('secrets in a line of source', () => {
  const masked = {
    'a.xml': [
      '<property name="password" value="«s3cr3t»"/>',
      "<property value='«s3cr3t»' name='password'/>",
      '<property name="password"><value>«s3cr3t»</value></property>',
      '<prop key="db.password">«s3cr3t»</prop>',
      '<bean p:user="sa" p:password="«s3 cr3t»" p:url="x"/>',
      '<property name="login" value="${db.password:«s3cr3t»}"/>',
      '<property name="url" value="jdbc:x?user=sa&amp;password=«s3cr3t»"/>',
    ],
    'A.java': ['String apiToken = "«s3cr3t»";', '@SpringBootTest(properties = "db.password=«s3cr3t»")'],
    'a.properties': ['db.password = «s3 cr3t»', 'broker=amqp://guest:«s3cr3t»@mq.example'],
    'a.yml': ['  secret: «s3cr3t»'],
  };
  for (const [file, lines] of Object.entries(masked)) {
    for (const line of lines) {
      it(`masks ${line}`, () => {
        assert.equal(
          maskSecrets(line.replace(/[«»]/g, ''), file),
          line.replace(/«(.*)»/, (_, secret) => '•'.repeat(secret.length)),
        );
      });
    }
  }

  it('leaves keys, references and other values', () => {
    for (const line of ['<property name="password" value="${db.password}"/>', '<bean p:tokenStore-ref="store" p:user="sa"/>']) {
      assert.equal(maskSecrets(line, 'a.xml'), line);
    }
  });
});

describe('the string at an offset', () => {
  const inside = (marked) => {
    const text = marked.replace('‸', '');
    const span = stringAround(text, spanIn(text, marked).start);
    return span && text.slice(span.start, span.end);
  };

  it('is found with escapes, and without its closing quote', () => {
    assert.equal(inside('f("a\\"", "b‸c")'), 'bc');
    assert.equal(inside('x;\n@Q("ab‸\nnext'), 'ab');
  });

  it('is not found between strings, or in a comment', () => {
    assert.deepEqual([inside('f("a",‸ "b")'), inside('// @Q("‸a")'), inside(' * @Q("‸a")')], [undefined, undefined, undefined]);
  });
});
