// unsatisfied-dependency: no auto-configuration makes a SessionRegistry.
package example.vault;

import org.springframework.security.core.session.SessionRegistry;
import org.springframework.stereotype.Component;

@Component
class MissingLibraryBean {
  MissingLibraryBean(SessionRegistry sessions) {}
}
