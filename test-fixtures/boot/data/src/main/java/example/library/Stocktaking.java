package example.library;

import org.springframework.boot.ApplicationRunner;
import org.springframework.boot.autoconfigure.condition.AnyNestedCondition;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.Configuration;

@Configuration
class Stocktaking {
  @Bean
  @Conditional(IsWanted.class)
  ApplicationRunner countBooks(Loans loans) {
    return arguments -> loans.count();
  }

  static class IsWanted extends AnyNestedCondition {
    IsWanted() {
      super(ConfigurationPhase.REGISTER_BEAN);
    }

    @ConditionalOnProperty("stocktaking.always")
    static class Always {}

    @ConditionalOnProperty("stocktaking.today")
    static class Today {}
  }
}
