package kiosk;

public class Till {
    private Ledger ledger;
    private Printer printer;

    public void setLedger(Ledger ledger) {
        this.ledger = ledger;
    }

    public void setPrinter(Printer printer) {
        this.printer = printer;
    }
}
