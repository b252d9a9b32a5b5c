package example.weather;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Clock;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.client.RestClient;

@RestController
class ForecastController {
  private final Forecaster forecaster;

  ForecastController(Forecaster forecaster, WeatherProperties properties, Clock clock,
      ObjectMapper json, MeterRegistry meters, RestClient.Builder clients) {
    this.forecaster = forecaster;
  }

  @GetMapping("/forecast")
  String forecast() {
    return forecaster.forecast();
  }
}
