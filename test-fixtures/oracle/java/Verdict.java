import java.beans.Introspector;
import java.lang.reflect.InvocationTargetException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.springframework.beans.CachedIntrospectionResults;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.NestedExceptionUtils;

/** What Spring does with one application: the root exception, or each context's beans with the beans that they were given. */
public class Verdict {
  private static final String SCOPED_TARGET = "scopedTarget.";

  public static Map<String, Object> of(Class<?> main) throws ReflectiveOperationException {
    Map<String, Object> verdict = new LinkedHashMap<>();
    try (var context = (ConfigurableApplicationContext) main.getMethod("start").invoke(null)) {
      List<Object> contexts = new ArrayList<>();
      for (var level = (DefaultListableBeanFactory) context.getBeanFactory(); level != null; level = parentOf(level)) {
        contexts.add(wiring(level));
      }
      verdict.put("starts", true);
      verdict.put("contexts", contexts);
    } catch (InvocationTargetException failure) {
      Throwable cause = NestedExceptionUtils.getMostSpecificCause(failure);
      verdict.put("starts", false);
      verdict.put("exception", cause.getClass().getSimpleName());
      verdict.put("message", cause.getMessage() == null ? "" : cause.getMessage());
    } finally {
      CachedIntrospectionResults.clearClassLoader(main.getClassLoader());
      Introspector.flushCaches();
    }
    return verdict;
  }

  /** Spring keeps no edges to speak of for a bean that was not made at start, nor for a scoped proxy: those are null. */
  private static Map<String, Set<String>> wiring(DefaultListableBeanFactory factory) {
    Map<String, Set<String>> beans = new TreeMap<>();
    for (String name : factory.getBeanDefinitionNames()) {
      if (!name.equals(applicationBean(factory, name))) continue;
      boolean wasMade = factory.containsSingleton(name) && !factory.containsBeanDefinition(SCOPED_TARGET + name);
      beans.put(name, wasMade ? given(factory, name) : null);
    }
    return beans;
  }

  private static Set<String> given(DefaultListableBeanFactory factory, String name) {
    Set<String> given = new TreeSet<>();
    Set<String> innerBeans = new HashSet<>();
    Deque<String> receivers = new ArrayDeque<>(List.of(name));
    while (!receivers.isEmpty()) {
      String receiver = receivers.pop();
      List<String> dependencies = new ArrayList<>(List.of(factory.getDependenciesForBean(receiver)));
      if (receiver.equals(name)) dependencies.addAll(CachedArguments.of(factory, name));
      for (String asked : dependencies) {
        String bean = applicationBean(factory, BeanFactoryUtils.transformedBeanName(asked));
        if (bean != null) given.add(bean);
        else if (!factory.containsBean(asked) && innerBeans.add(asked)) receivers.push(asked);
      }
    }
    String maker = factory.getMergedBeanDefinition(name).getFactoryBeanName();
    if (maker != null) given.remove(factory.canonicalName(maker)); // only some releases count this edge
    return given;
  }

  /** The canonical name of one of the application's own beans, here or in a parent; else null. */
  private static String applicationBean(DefaultListableBeanFactory factory, String asked) {
    if (factory == null || asked.startsWith("org.springframework.") || asked.startsWith(SCOPED_TARGET)) return null;
    String name = factory.canonicalName(asked);
    if (!factory.containsBeanDefinition(name)) return applicationBean(parentOf(factory), name);
    return factory.getBeanDefinition(name).getRole() == BeanDefinition.ROLE_APPLICATION ? name : null;
  }

  private static DefaultListableBeanFactory parentOf(DefaultListableBeanFactory factory) {
    return (DefaultListableBeanFactory) factory.getParentBeanFactory();
  }
}
