package example.vault;

import org.springframework.beans.factory.annotation.Value;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.security.authentication.AuthenticationManager;
import org.springframework.security.crypto.password.PasswordEncoder;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
class VaultController {
  @Value("${vault.greeting}")
  private String greeting;

  VaultController(PasswordEncoder encoder, AuthenticationManager manager) {}

  @GetMapping("/")
  @PreAuthorize("hasRole('KEEPER')")
  String greet() {
    return greeting;
  }
}
