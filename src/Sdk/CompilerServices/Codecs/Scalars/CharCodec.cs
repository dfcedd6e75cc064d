using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace Tickwire.CompilerServices;

/// <summary><see cref="char"/>: a uint16.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct CharCodec : IFixedCodec<char, CharCodec>
{
    static int IFixedCodec<char, CharCodec>.Size => sizeof(char);

    static bool IValueCodec<char>.IsBigEndianBits => true;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static void IFixedCodec<char, CharCodec>.Store(WriteBlock block, char value) => block.UInt16(0, value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static char IFixedCodec<char, CharCodec>.Load(ReadBlock block) => (char)block.UInt16(0);
}
