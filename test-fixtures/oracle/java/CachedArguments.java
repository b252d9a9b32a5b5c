import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.springframework.beans.factory.annotation.AutowiredAnnotationBeanPostProcessor;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.util.ReflectionUtils;

/**
 * When a creation is taken back and done again, Spring injects from its caches and does not record the edges anew.
 * This reads the beans' names from those caches.
 */
class CachedArguments {
  static List<String> of(DefaultListableBeanFactory factory, String name) {
    List<Object> descriptors = new ArrayList<>(itemsOf(read(factory.getMergedBeanDefinition(name), "preparedConstructorArguments")));
    for (Object processor : factory.getBeanPostProcessors()) {
      if (!(processor instanceof AutowiredAnnotationBeanPostProcessor)) continue;
      Object metadata = ((Map<?, ?>) read(processor, "injectionMetadataCache")).get(name);
      for (Object element : itemsOf(read(metadata, "injectedElements"))) {
        descriptors.add(read(element, "cachedFieldValue"));
        descriptors.addAll(itemsOf(read(element, "cachedMethodArguments")));
      }
    }
    return descriptors.stream().map(each -> read(each, "shortcut")).filter(String.class::isInstance).map(String.class::cast).toList();
  }

  private static Collection<?> itemsOf(Object items) {
    return items instanceof Object[] array ? Arrays.asList(array) : items instanceof Collection<?> collection ? collection : List.of();
  }

  private static Object read(Object holder, String name) {
    Field field = holder == null ? null : ReflectionUtils.findField(holder.getClass(), name);
    if (field == null) return null;
    ReflectionUtils.makeAccessible(field);
    return ReflectionUtils.getField(field, holder);
  }
}
