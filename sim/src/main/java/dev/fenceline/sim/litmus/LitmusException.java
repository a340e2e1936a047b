package dev.fenceline.sim.litmus;

/** A fault in a litmus file. */
public final class LitmusException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final int line;
  private final int column;

  public LitmusException(Position position, String cause) {
    super(cause);
    this.line = position.line();
    this.column = position.column();
  }

  /** Returns {@code file:line:column: cause}. */
  public String in(String file) {
    return file + ":" + line + ":" + column + ": " + getMessage();
  }
}
