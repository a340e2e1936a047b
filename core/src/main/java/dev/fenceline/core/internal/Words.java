package dev.fenceline.core.internal;

/** The middle layer of {@link PaddedWords}. */
public abstract class Words extends LeadingPadding {
  protected long first;
  protected long second;

  Words() {}
}
