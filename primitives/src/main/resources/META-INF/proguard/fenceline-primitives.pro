# Fields that a VarHandle finds by name.
-keepclassmembers class dev.fenceline.atomic.CasCounter { *** tally; *** value; }
-keepclassmembers class dev.fenceline.atomic.CasReference { *** value; }
-keepclassmembers class dev.fenceline.atomic.MarkableReference { *** state; }
-keepclassmembers class dev.fenceline.atomic.SeqLock { *** version; }
-keepclassmembers class dev.fenceline.atomic.StampedReference { *** current; }
-keepclassmembers class dev.fenceline.core.internal.Words { *** first; *** second; }
-keepclassmembers class dev.fenceline.queue.chunked.Chunk { *** hasOtherMarks; }
-keepclassmembers class dev.fenceline.queue.chunked.ChunkLayout$Head { *** emptyAt; *** headChunk; *** headHint; }
-keepclassmembers class dev.fenceline.queue.chunked.ChunkLayout$Tail { *** horizon; *** tailChunk; *** tailHint; }
-keepclassmembers class dev.fenceline.queue.chunked.SparseChunk { *** fate; *** previous; *** takenBefore; }
-keepclassmembers class dev.fenceline.queue.linked.Node { *** item; *** next; }
-keepclassmembers class dev.fenceline.queue.ring.RingLayout$Head { *** head; *** headHorizon; *** headMet; }
-keepclassmembers class dev.fenceline.queue.ring.RingLayout$Tail { *** producer; *** tail; *** tailHorizon; *** tailMet; }
-keepclassmembers class dev.fenceline.striped.DoubleStripes { *** guests; *** seats; }
-keepclassmembers class dev.fenceline.striped.OwnedLayout$Total { *** total; }
-keepclassmembers class dev.fenceline.striped.StripedAccumulator { *** base; *** leftovers; *** table; }
-keepclassmembers class dev.fenceline.striped.StripedAdder { *** base; *** pace; *** stripes; }
-keepclassmembers class dev.fenceline.striped.StripedDoubleAdder { *** base; *** pace; *** stripes; }
-keepclassmembers class dev.fenceline.striped.Stripes { *** guests; *** seats; *** watermark; }
-keepclassmembers class dev.fenceline.striped.StripedHistogram { *** guests; *** seats; *** watermark; }
-keepclassmembers class dev.fenceline.striped.StripedPool { *** table; }
-keepclassmembers class dev.fenceline.striped.histogram.SharedBuckets { *** pages; }
-keepclassmembers class dev.fenceline.striped.lock.Readers { *** cells; *** state; *** writes; }
-keepclassmembers class dev.fenceline.waiting.WaitList { *** arrivals; }
-keepclassmembers class dev.fenceline.waiting.WaitQueue { *** cancels; *** hasLeader; *** sleepers; }
-keepclassmembers class dev.fenceline.waiting.Waiter { *** state; }

# ProGuard does not rename the classes in the signature of a VarHandle call, and serial forms hold
# names too. Unused classes are still removed.
-keepnames class dev.fenceline.**

# Padding, which nothing reads.
-keepclassmembers class dev.fenceline.core.internal.LeadingPadding { <fields>; }
-keepclassmembers class dev.fenceline.core.internal.PaddedWords { <fields>; }
-keepclassmembers class dev.fenceline.queue.**Layout$Before* { <fields>; }
-keepclassmembers class dev.fenceline.queue.**Layout$After* { <fields>; }
-keepclassmembers class dev.fenceline.striped.OwnedLayout$Before { <fields>; }
-keepclassmembers class dev.fenceline.striped.OwnedLayout$After { <fields>; }

# The serial forms of the classes that are in use.
-keepclassmembers class dev.fenceline.** implements java.io.Serializable {
  static final long serialVersionUID;
  static final java.io.ObjectStreamField[] serialPersistentFields;
  private void writeObject(java.io.ObjectOutputStream);
  private void readObject(java.io.ObjectInputStream);
  private java.lang.Object readResolve();
}
-keepclassmembers class dev.fenceline.striped.StripedAccumulator { final *** function; final *** identity; }
-keepclassmembers class dev.fenceline.atomic.MarkableReference$Marked { <fields>; }

# Annotations and BlockHound are needed only to compile us.
-dontwarn dev.fenceline.**
