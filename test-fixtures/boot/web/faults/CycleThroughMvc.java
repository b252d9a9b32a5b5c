// circular-reference: Spring MVC needs its configurers before it makes its conversion service.
package example.weather;

import org.springframework.context.annotation.Configuration;
import org.springframework.format.support.FormattingConversionService;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

@Configuration
class CycleThroughMvc implements WebMvcConfigurer {
  CycleThroughMvc(FormattingConversionService conversions) {}
}
