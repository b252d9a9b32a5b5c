// ambiguous-autowire: Boot's own configuration injects one JpaVendorAdapter.
package example.library;

import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.orm.jpa.JpaVendorAdapter;
import org.springframework.orm.jpa.vendor.HibernateJpaVendorAdapter;

@Configuration
class RivalsForAutoConfiguration {
  @Bean
  JpaVendorAdapter oneAdapter() {
    return new HibernateJpaVendorAdapter();
  }

  @Bean
  JpaVendorAdapter otherAdapter() {
    return new HibernateJpaVendorAdapter();
  }
}
