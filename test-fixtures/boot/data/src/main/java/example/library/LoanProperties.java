package example.library;

import org.springframework.boot.context.properties.ConfigurationProperties;

@ConfigurationProperties(prefix = "loans")
public class LoanProperties {
  private int days;

  public int getDays() {
    return days;
  }

  public void setDays(int days) {
    this.days = days;
  }
}
