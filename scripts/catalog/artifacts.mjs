// The jars that the catalog describes, as `group:artifact:version`. Where two have a type, the earlier one is the newer.

const each = (group, artifacts, ...versions) =>
  versions.flatMap((version) => artifacts.split(' ').map((artifact) => `${group}:${artifact}:${version}`));
const spring = (group, modules, ...versions) => each(`org.springframework${group}`, modules.replace(/\S+/g, 'spring-$&'), ...versions);

const MODULES = 'beans context context-support core expression aop tx jdbc orm oxm jms messaging web webmvc websocket test';

/** Every public type, with the members of those that can be beans. */
export const WITH_MEMBERS = [
  ...spring('', `${MODULES} webflux`, '7.1.0', '6.2.19', '5.3.39'),
  ...spring('', MODULES, '4.3.30.RELEASE'),
  ...spring('.security', 'security-core security-web security-crypto', '7.2.0', '5.8.16'),
  ...each('org.mybatis', 'mybatis-spring', '4.1.0', '2.1.2'),
  'jakarta.inject:jakarta.inject-api:2.0.1',
  'javax.inject:javax.inject:1',
];

/** Every public type, with its supertypes; members only for annotation types, enums and the types in `BEANS`. */
export const WITH_TYPES = [
  ...spring('.boot', 'boot boot-autoconfigure boot-test boot-test-autoconfigure', '4.2.0', '3.5.16', '2.7.18'),
  ...spring('.security', 'security-config', '7.2.0', '5.8.16'),
  'jakarta.annotation:jakarta.annotation-api:3.0.0',
  'javax.annotation:javax.annotation-api:1.3.2',
  'jakarta.persistence:jakarta.persistence-api:3.2.0',
  'javax.persistence:javax.persistence-api:2.2',
  'jakarta.servlet:jakarta.servlet-api:6.1.0',
  'javax.servlet:javax.servlet-api:4.0.1',
  'jakarta.validation:jakarta.validation-api:3.1.1',
  'javax.validation:validation-api:2.0.1.Final',
  'jakarta.jms:jakarta.jms-api:3.1.0',
  'javax.jms:javax.jms-api:2.0.1',
  'jakarta.transaction:jakarta.transaction-api:2.0.1',
  'javax.transaction:javax.transaction-api:1.3',
];

/** Only annotation types, the types in `BEANS` and `BASES`, and what those extend or their attributes name. */
export const WITH_ANNOTATIONS = [
  ...spring('.boot', 'boot-persistence boot-webmvc-test boot-webflux-test boot-data-jpa-test boot-jdbc-test boot-web-server', '4.2.0'),
  ...spring('.data', 'data-commons data-jpa data-redis data-jdbc data-r2dbc', '4.2.0'),
  ...spring('.data', 'data-mongodb', '5.2.0'),
  ...spring('.data', 'data-elasticsearch', '5.5.0'),
  ...spring('.data', 'data-commons data-jpa data-redis', '2.7.18'),
  ...spring('.cloud', 'cloud-openfeign-core cloud-commons cloud-context', '5.1.0'),
  ...spring('.boot', 'boot-actuator', '4.2.0', '3.5.16'),
  ...spring('.amqp', 'amqp rabbit', '4.2.0'),
  ...spring('.kafka', 'kafka', '4.2.0'),
  ...spring('.retry', 'retry', '2.0.13'),
  ...each('com.baomidou', 'mybatis-plus-core mybatis-plus-extension', '3.5.7'),
  'com.fasterxml.jackson.core:jackson-databind:2.23.0',
  'tools.jackson.core:jackson-databind:3.3.0',
  'org.hibernate.orm:hibernate-core:7.4.17.Final',
  'org.quartz-scheduler:quartz:2.5.2',
  'org.aspectj:aspectjrt:1.9.27',
  'org.mockito:mockito-core:5.24.0',
  'org.mybatis:mybatis:3.5.19',
  'org.apache.dubbo:dubbo:3.3.7',
  'org.mapstruct:mapstruct:1.6.3',
  'org.projectlombok:lombok:1.18.48',
  'org.jspecify:jspecify:1.0.0',
  'org.junit.jupiter:junit-jupiter-api:5.12.2',
  'junit:junit:4.13.2',
  'com.zaxxer:HikariCP:7.1.0',
  'com.alibaba:druid:1.2.28',
  'com.mchange:c3p0:0.9.5.5',
  'org.apache.commons:commons-dbcp2:2.13.0',
  'commons-dbcp:commons-dbcp:1.4',
  'org.apache.tomcat:tomcat-jdbc:10.1.40',
];

/** Types that people declare as beans, or whose members they inherit. */
export const BEANS = [
  /^(com\.zaxxer\.hikari|com\.alibaba\.druid\.pool|com\.mchange\.v2\.c3p0)\.\w*DataSource$/,
  /^org\.apache\.(commons\.dbcp2?|tomcat\.jdbc\.pool)\.\w*DataSource$/,
  /^com\.zaxxer\.hikari\.HikariConfig$/,
  /^org\.apache\.ibatis\.session\.(Configuration|SqlSessionFactory(Builder)?)$/,
  /^org\.springframework\.data\.redis\.(core\.\w*RedisTemplate|connection\.\w+\.\w+ConnectionFactory|serializer\.\w+Serializer)$/,
  /^org\.springframework\.security\.config\.annotation\.web\.configuration\.\w+$/,
  /^org\.springframework\.boot\.web\.servlet\.\w+RegistrationBean$/,
  /^(com\.fasterxml|tools)\.jackson\.databind\.(ObjectMapper|json\.JsonMapper)$/,
  /^org\.springframework\.boot\.(SpringApplication|builder\.SpringApplicationBuilder|jdbc\.DataSourceBuilder)$/,
  /^java\.(lang|io|math|text|time|time\.format|net|net\.http|nio\.charset|nio\.file)\.[A-Z][\w$]*$/,
  /^java\.util\.((concurrent|concurrent\.atomic|concurrent\.locks|function|logging|regex)\.)?[A-Z][\w$]*$/,
  /^java\.(lang\.management\.ManagementFactory|security\.(SecureRandom|MessageDigest|KeyStore)|sql\.(Date|Time|Timestamp|Types))$/,
  /^javax\.(sql\.\w*DataSource|naming\.InitialContext|net\.ssl\.SSLContext|xml\.(\w+\.)+\w*Factory|xml\.namespace\.QName)$/,
];

/** Types that a project's own extend or inject. */
export const BASES = [
  /^org\.springframework\.data\.(\w+\.)*repository\.(\w+\.)*\w*(Repository|Executor)$/,
  /^org\.springframework\.data\.[\w.]+\.core\.\w+(Template|Operations)$/,
  /^org\.springframework\.data\.(domain\.[A-Z]\w+|redis\.cache\.RedisCacheManager)$/,
  /^org\.springframework\.security\.config\.annotation\.[\w.]+\.builders\.\w+$/,
  /^org\.apache\.ibatis\.(session\.SqlSession|plugin\.Interceptor|type\.BaseTypeHandler)$/,
  /^org\.springframework\.(amqp|kafka|retry)\.[\w.]+\.\w+(Template|Admin|ConnectionFactory)$/,
  /^org\.springframework\.amqp\.core\.(Queue|Binding|\w+Exchange)$/,
  /^org\.springframework\.boot\.actuate\.\w+\.\w*(HealthIndicator|InfoContributor)$/,
  /^com\.baomidou\.[\w.]+\.(BaseMapper|IService|ServiceImpl)$/,
  /^org\.hibernate\.(Session|SessionFactory|Interceptor)$/,
  /^org\.quartz\.(Job|JobDetail|Scheduler|\w*Trigger)$/,
  /^junit\.framework\.TestCase$/,
];

/** Private to their library, or copies of another. */
export const LEFT_OUT = [
  /\.(internal|shaded|cglib|asm|objenesis|javapoet|javassist|ognl)\./,
  /^lombok\.(launch|delombok)|^org\.hibernate\.\w+\./,
  /(Kt|Dsl)(\$|$)/,
];
