package example.weather;

import java.time.Clock;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.context.annotation.Bean;

@AutoConfiguration
public class ClockAutoConfiguration {
  @Bean
  @ConditionalOnMissingBean
  Clock clock() {
    return Clock.systemUTC();
  }

  @Bean
  @ConditionalOnMissingBean
  Forecaster guess() {
    return () -> "much like today";
  }

  @Bean
  @ConditionalOnClass(name = "com.google.gson.Gson")
  StringBuilder gsonNotes() {
    return new StringBuilder();
  }
}
