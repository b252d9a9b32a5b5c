package example.weather;

import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.stereotype.Component;

@Component
@ConditionalOnProperty(name = "weather.source", havingValue = "satellite", matchIfMissing = true)
class Satellite implements Forecaster {
  @Override
  public String forecast() {
    return "cloudy";
  }
}
