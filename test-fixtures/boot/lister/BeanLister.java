import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.context.event.ApplicationReadyEvent;
import org.springframework.context.ApplicationListener;

/** Once the application is ready, writes the JVM's age and the context's beans to the file that `beans.file` names, and stops. */
public class BeanLister implements ApplicationListener<ApplicationReadyEvent> {
  @Override
  public void onApplicationEvent(ApplicationReadyEvent event) {
    List<String> lines = new ArrayList<>();
    lines.add("milliseconds\t" + ManagementFactory.getRuntimeMXBean().getUptime());
    ConfigurableListableBeanFactory beans = event.getApplicationContext().getBeanFactory();
    for (String name : beans.getBeanDefinitionNames()) {
      Class<?> type = beans.getType(name, false);
      lines.add("definition\t" + name + "\t" + (type == null ? "" : type.getName()));
    }
    for (String name : beans.getSingletonNames()) lines.add("singleton\t" + name);
    try {
      Files.write(Path.of(System.getProperty("beans.file")), lines);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    Runtime.getRuntime().halt(0);
  }
}
