package dev.fenceline.sim.machine;

/** What caches say to each other on the bus. */
public enum Message {
  READ("Read"),
  READ_RESPONSE("Read Response"),
  INVALIDATE("Invalidate"),
  INVALIDATE_ACKNOWLEDGE("Invalidate Acknowledge"),
  READ_INVALIDATE("Read Invalidate"),
  WRITEBACK("Writeback");

  private final String title;

  Message(String title) {
    this.title = title;
  }

  @Override
  public String toString() {
    return title;
  }
}
