using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace Tickwire.CompilerServices;

/// <summary>Writes JSON or MessagePack for generated code. The two have one data model here, so one generated method serves both.</summary>
/// <remarks>Like <see cref="WireWriter"/>, it goes on counting when the destination is full.</remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public ref partial struct NamedWriter
{
    private WireWriter _output;
    private int _depthLeft;

    internal NamedWriter(Span<byte> destination, CodecOptions? options, bool json)
    {
        _output = new WireWriter(destination);
        _depthLeft = CodecOptions.MaxDepthOf(options);
        Options = options;
        IsJson = json;
    }

    internal readonly long Position => _output.Position;

    internal CodecOptions? Options { get; }

    internal bool IsJson { get; }

    /// <summary>Whether a JSON key is being written, where even a number is a string.</summary>
    internal bool IsKey { get; set; }

    /// <summary>Starts a struct, one level deeper.</summary>
    /// <param name="name">The struct's name, for errors.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Container BeginStruct(string name)
    {
        Enter(name);

        // MessagePack's header gets one byte before the count is known, and more later if it needs them.
        var members = new Container { Start = Position, IsMap = true };
        _output.WriteByte((byte)'{');
        return members;
    }

    /// <summary>Writes the name of a field, which is to be followed by its value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void WriteName(scoped ref Container members, FieldNames names, int index)
    {
        if (members.Count++ > 0 && IsJson)
        {
            _output.WriteByte((byte)',');
        }

        _output.WriteShort(IsJson ? names.AsJson[index] : names.AsMessagePack[index]);
    }

    /// <summary>Writes a field that is not null.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write<T, TCodec>(scoped ref Container members, FieldNames names, int index, T value, string field)
        where TCodec : IValueCodec<T>
    {
        WriteName(ref members, names, index);
        TCodec.WriteNamed(ref this, value, field);
    }

    /// <summary>Writes a field that is null.</summary>
    public void WriteNull(scoped ref Container members, FieldNames names, int index)
    {
        WriteName(ref members, names, index);
        WriteNull();
    }

    /// <summary>Writes the name of a declared subtype.</summary>
    public void WriteSubtype(scoped ref Container members, string name)
    {
        NextItem(ref members);
        WriteString(FieldNames.SubtypeMember, name);
        EndKey();
        WriteString(name, name);
    }

    /// <summary>Ends a struct.</summary>
    public void EndStruct(Container members)
    {
        Leave();
        if (IsJson)
        {
            _output.WriteByte((byte)'}');
            return;
        }

        if (members.Count < MessagePackHeader.Map.FixedCount)
        {
            _output.Patch(members.Start, (byte)(MessagePackHeader.Map.Fixed + members.Count));
            return;
        }

        var header = default(InlineArray5<byte>);
        _output.ReplaceByte(members.Start, header[..MessagePackHeader.Map.Write(header, members.Count)]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void Enter(string name)
    {
        if (Nesting.Enter(ref _depthLeft) is { } refusal)
        {
            throw WriteErrors.TooDeep(name, refusal);
        }
    }

    internal void Leave() => _depthLeft++;

    internal Container BeginItems(int count, bool isMap)
    {
        if (IsJson)
        {
            _output.WriteByte(isMap ? (byte)'{' : (byte)'[');
        }
        else
        {
            WriteHeader(isMap ? MessagePackHeader.Map : MessagePackHeader.Array, count);
        }

        return new Container { IsMap = isMap };
    }

    internal void NextItem(scoped ref Container items)
    {
        if (items.Count++ > 0 && IsJson)
        {
            _output.WriteByte((byte)',');
        }
    }

    internal void EndKey()
    {
        IsKey = false;
        if (IsJson)
        {
            _output.WriteByte((byte)':');
        }
    }

    internal void EndItems(Container items)
    {
        if (IsJson)
        {
            _output.WriteByte(items.IsMap ? (byte)'}' : (byte)']');
        }
    }

    internal void WriteNull() => _output.WriteShort(IsJson ? "null"u8 : [0xC0]);

    internal void WriteString(string value, string field)
    {
        if (IsJson)
        {
            WriteJsonString(value, field);
        }
        else
        {
            WriteMessagePackString(value, field);
        }
    }

    /// <summary>Writes text that JSON need not escape.</summary>
    internal void WriteAscii(scoped ReadOnlySpan<byte> text)
    {
        if (IsJson)
        {
            WriteQuoted(text);
            return;
        }

        WriteHeader(MessagePackHeader.String, text.Length);
        _output.WriteShort(text);
    }

    internal void WriteBytes(scoped ReadOnlySpan<byte> bytes)
    {
        if (IsJson)
        {
            WriteBase64(bytes);
            return;
        }

        WriteHeader(MessagePackHeader.Binary, bytes.Length);
        _output.WriteRaw(bytes);
    }

    /// <summary>Writes a value of any fixed-size type but an enum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void WriteScalar<T>(T value, string field)
    {
        if (IsJson)
        {
            WriteJsonScalar(value, field);
        }
        else
        {
            WriteMessagePackScalar(value);
        }
    }
}
