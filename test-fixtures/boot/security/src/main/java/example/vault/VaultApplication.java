package example.vault;

import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;

@SpringBootApplication
public class VaultApplication {
  public static void main(String[] args) {
    SpringApplication.run(VaultApplication.class, args);
  }
}
