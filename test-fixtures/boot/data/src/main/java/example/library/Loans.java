package example.library;

import jakarta.persistence.EntityManager;
import jakarta.validation.Validator;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.transaction.support.TransactionTemplate;

@Service
public class Loans {
  private final Books books;

  Loans(Books books, LoanProperties properties, JdbcClient jdbc,
      EntityManager entities, TransactionTemplate transactions, Validator validator) {
    this.books = books;
  }

  @Transactional
  public long count() {
    return books.count();
  }
}
