using System.Buffers;

namespace Tickwire.Proxy.Protection;

/// <summary>The numbers are stored in records.</summary>
internal enum RecordPart : byte
{
    Value = 0,
    Key = 1,
    Header = 2,
}

/// <summary>Says where one encrypted thing is in a record.</summary>
internal sealed class SealedPart
{
    private enum StepCode : byte
    {
        Member = 0,
        Item = 1,
        TaggedField = 2,
    }

    /// <param name="number">Tells it from the record's other parts, and ends its nonce.</param>
    /// <param name="keyIndex">Which of the envelope's keys it has.</param>
    /// <param name="place">What it is, or is in.</param>
    /// <param name="format">The format in which it is a field, or null if it is the whole.</param>
    /// <param name="path">A field's path, or a header's name.</param>
    public SealedPart(int number, int keyIndex, RecordPart place, FormatCode? format, PathStep[] path)
    {
        (Number, KeyIndex, Place, Format, Path) = (number, keyIndex, place, format, path);
        var output = new ArrayBufferWriter<byte>();
        output.WriteNumber(number);
        output.WriteNumber(keyIndex);
        output.Write([(byte)place, (byte)format.GetValueOrDefault()]);
        output.WriteNumber(path.Length);
        foreach (var (name, index) in path)
        {
            output.Write([(byte)(name is null ? StepCode.Item : index == PathStep.None ? StepCode.Member : StepCode.TaggedField)]);
            if (index != PathStep.None)
            {
                output.WriteNumber(index);
            }

            if (name is not null)
            {
                output.WriteText(name);
            }
        }

        Description = output.WrittenSpan.ToArray();
    }

    public int Number { get; }

    public int KeyIndex { get; }

    public RecordPart Place { get; }

    public FormatCode? Format { get; }

    public PathStep[] Path { get; }

    /// <summary>All of the above as it is stored. The cipher vouches for it, so that a ciphertext opens nowhere else.</summary>
    public byte[] Description { get; }

    /// <summary>A tagged field's ciphertext. It is kept here, since that field's type leaves it no room.</summary>
    public byte[] Content { get; set; } = [];

    public static SealedPart Read(ByteCursor input, int keyCount)
    {
        var (start, number, keyIndex) = (input.Position, input.Number(), input.Number());
        var (place, format) = ((RecordPart)input.Take(1)[0], (FormatCode)input.Take(1)[0]);
        var path = Enumerable.Range(0, input.Count(RecordFault.MaxDepth)).Select(_ => (StepCode)input.Take(1)[0] switch
        {
            StepCode.Member => PathStep.Member(input.Text()),
            StepCode.Item => PathStep.Item(input.Number()),
            StepCode.TaggedField => new PathStep(Number: input.Number(), Name: input.Text()),
            _ => throw input.Fault(),
        }).ToArray();
        var part = new SealedPart(number, keyIndex, place, format == 0 ? null : format, path);
        bool fits = place == RecordPart.Header ? format == 0 && path is [{ Name: not null }] : place < RecordPart.Header && format <= FormatCode.Tagged && format == 0 == (path.Length == 0);
        part.Content = fits && keyIndex < keyCount && input.Since(start).SequenceEqual(part.Description) ? format == FormatCode.Tagged ? input.Counted().ToArray() : [] : throw input.Fault();
        return part;
    }

    public void Write(ArrayBufferWriter<byte> output)
    {
        output.Write(Description);
        if (Format == FormatCode.Tagged)
        {
            output.WriteCounted(Content);
        }
    }
}
