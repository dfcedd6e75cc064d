using System.ComponentModel;

namespace Tickwire.CompilerServices;

/// <summary><see cref="string"/>: a compact string.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct StringCodec : IValueCodec<string>
{
    static void IValueCodec<string>.Write(ref WireWriter writer, string value, string field) => writer.WriteUtf8(value ?? throw WriteErrors.Null(field), field);

    static bool IValueCodec<string>.TryRead(ref WireReader reader, scoped ref string value) => reader.TryReadUtf8(ref value!);

    static bool IValueCodec<string>.TrySkip(ref WireReader reader) => reader.TrySkipUtf8();

    static void IValueCodec<string>.WriteNamed(ref NamedWriter writer, string value, string field) => writer.WriteString(value ?? throw WriteErrors.Null(field), field);

    static bool IValueCodec<string>.TryReadNamed(ref NamedReader reader, scoped ref string value) => reader.TryReadString(ref value!);
}
