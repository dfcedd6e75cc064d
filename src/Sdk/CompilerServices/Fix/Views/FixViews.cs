using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Tickwire.CompilerServices;

/// <summary>The steps of a view that do not depend on how many cells it has.</summary>
internal static class FixViews
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<int> AsSpan<TCells>(ref TCells cells)
        where TCells : unmanaged => MemoryMarshal.CreateSpan(ref Unsafe.As<TCells, int>(ref cells), Unsafe.SizeOf<TCells>() / sizeof(int));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref int CellAt<TCells>(ref readonly TCells cells, int index)
        where TCells : unmanaged => ref Unsafe.Add(ref Unsafe.As<TCells, int>(ref Unsafe.AsRef(in cells)), index);

    /// <summary>Passes on a cell. If the field is named, it must be present.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Need(int cell, string? field) => field is null || cell != 0 ? cell : throw StructFields.Unset(field);

    public static void Open(ReadOnlySpan<byte> source, CodecOptions? options, FixLayout layout, Span<int> cells, string name)
    {
        int position = FixFrame.Open(source, options, layout.Envelope, out var frame);
        var input = new FixInput(source, frame, options);
        var scope = new FixScope(layout);
        var sink = new MarkSink<Checking>(cells[..layout.Cells]);
        if (position < 0 || FixWalker.Fields(ref input, ref scope, position, ref sink) < 0)
        {
            throw WireFault.ToException(name);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Convert<T>(ref byte input, int start, int length)
        where T : struct
    {
        if (typeof(T) == typeof(char) || (typeof(T).IsEnum && Unsafe.SizeOf<T>() == sizeof(char)))
        {
            return Unsafe.BitCast<char, T>((char)Unsafe.Add(ref input, (uint)start));
        }

        return typeof(T).IsEnum ? Unsafe.BitCast<long, T>(Parse<long>(ref input, start, length))
            : typeof(T) == typeof(decimal) ? Unsafe.BitCast<decimal, T>(ConvertDecimal(ref input, start, length))
            : Parse<T>(ref input, start, length);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static decimal ConvertDecimal(ref byte input, int start, int length) =>
        start <= length - 16 && FixNumberText.TryConvertShort(ref Unsafe.Add(ref input, (uint)start), out decimal value) ? value : Parse<decimal>(ref input, start, length);

    // Inlined into every property, these would use up the budget of a method that reads many.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static T Parse<T>(ref byte input, int start, int length)
    {
        int end = FixScan.EndOf(ref input, start, length);
        return FixValue.TryParse(ref input, start, end, isUtf8: false, out T value) ? value : throw DoesNotFit(MemoryMarshal.CreateReadOnlySpan(ref input, end), start, typeof(T));
    }

    private static WireFormatException DoesNotFit(ReadOnlySpan<byte> input, int start, Type type) =>
        new(start, $"tag {FixScan.TagAt(input, FixScan.StartOfLast(input[..start]), out _)}", $"'{WireFault.Quote(input[start..])}' does not fit in {type.Name}");
}
