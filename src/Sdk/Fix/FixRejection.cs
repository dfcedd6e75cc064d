namespace Tickwire;

/// <summary>The first thing that is wrong with a message, in the terms of a session-level Reject.</summary>
/// <param name="Tag">The tag at fault, for RefTagID (371). It is 0 if the tag itself cannot be read.</param>
/// <param name="Reason">The SessionRejectReason (373). It is null for a garbled message or a wrong BeginString, which FIX answers with no Reject.</param>
/// <param name="Text">What is wrong, and where.</param>
public sealed record FixRejection(int Tag, FixRejectReason? Reason, string Text);
