package kiosk;

import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.stereotype.Component;

@Component
public class Clerk {
    @Autowired
    private Till register;

    @Autowired
    @Qualifier("ledger")
    private Ledger book;
}
