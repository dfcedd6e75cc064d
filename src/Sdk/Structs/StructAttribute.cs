namespace Tickwire;

/// <summary>
/// Makes a partial class, struct or record a message. The compiler adds its codecs, a <c>View</c>, value equality and
/// copying. Each public property that stores a value is a field, and a partial property also knows whether it is set.
/// </summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct, Inherited = false)]
public sealed class StructAttribute : Attribute;
