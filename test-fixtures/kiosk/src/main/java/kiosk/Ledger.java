package kiosk;

public class Ledger {
    private Till till;

    public void setTill(Till till) {
        this.till = till;
    }
}
