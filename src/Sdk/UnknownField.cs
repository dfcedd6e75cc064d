namespace Tickwire;

/// <summary>A tagged field that its reader has no declaration for.</summary>
/// <param name="Tag">The field's tag.</param>
/// <param name="Data">The field's value as it was on the wire. It is valid until its collection changes.</param>
public readonly record struct UnknownField(int Tag, ReadOnlyMemory<byte> Data);
