namespace Tickwire.Graph;

/// <summary>Makes an input start passive: it stays current, but its ticks do not run the node.</summary>
[AttributeUsage(AttributeTargets.Property)]
public sealed class PassiveAttribute : Attribute;
