using System.Buffers;
using System.Text;

namespace Tickwire.CompilerServices;

/// <summary>UTF-8 decoded for a moment: on the stack if it is short, and otherwise in a pooled array.</summary>
internal readonly ref struct TextBuffer
{
    public const int StackLength = 128;

    private readonly char[]? _rented;

    public TextBuffer(scoped ReadOnlySpan<byte> utf8, Span<char> stack)
    {
        var room = utf8.Length <= stack.Length ? stack : _rented = ArrayPool<char>.Shared.Rent(utf8.Length);
        Text = room[..Encoding.UTF8.GetChars(utf8, room)];
    }

    public ReadOnlySpan<char> Text { get; }

    public void Dispose()
    {
        if (_rented is not null)
        {
            ArrayPool<char>.Shared.Return(_rented);
        }
    }
}
