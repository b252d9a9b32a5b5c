package example.weather;

import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.cache.annotation.Cacheable;
import org.springframework.stereotype.Component;

@Component
@ConditionalOnProperty(name = "weather.source", havingValue = "almanac")
class Almanac implements Forecaster {
  @Value("${weather.usual-sky}")
  private String sky;

  @Override
  @Cacheable("forecasts")
  public String forecast() {
    return sky;
  }
}
