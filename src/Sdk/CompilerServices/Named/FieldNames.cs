using System.ComponentModel;

namespace Tickwire.CompilerServices;

/// <summary>The names that one level of a struct has in JSON and MessagePack.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class FieldNames
{
    /// <summary>What <see cref="NamedReader.NextField"/> gives at the end of the object.</summary>
    public const int End = -2;

    internal const string SubtypeMember = "$type";

    private readonly FieldNames? _inherited;
    private readonly Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> _exact;
    private readonly Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> _anyCase;

    /// <summary>Indexes the names of a level.</summary>
    /// <param name="inherited">The base type's names, or null.</param>
    /// <param name="names">The names, in the order in which they are written.</param>
    public FieldNames(FieldNames? inherited, params string[] names)
    {
        Dictionary<string, int> exact = new(StringComparer.Ordinal), anyCase = new(StringComparer.OrdinalIgnoreCase);
        for (int index = 0; index < names.Length; index++)
        {
            exact.TryAdd(names[index], index);
            anyCase.TryAdd(names[index], index);
        }

        (_inherited, Names) = (inherited, names);
        (_exact, _anyCase) = (exact.GetAlternateLookup<ReadOnlySpan<char>>(), anyCase.GetAlternateLookup<ReadOnlySpan<char>>());
        AsJson = [.. names.Select(name => Encode(name, json: true))];
        AsMessagePack = [.. names.Select(name => Encode(name, json: false))];
    }

    internal string[] Names { get; }

    /// <summary>Each name as we write it, with its colon.</summary>
    internal byte[][] AsJson { get; }

    internal byte[][] AsMessagePack { get; }

    /// <returns>The index of a name in any letter case, or -1. A base type's exact name is not ours in another case.</returns>
    internal int IndexOf(ReadOnlySpan<char> name) =>
        _exact.TryGetValue(name, out int index) || (_anyCase.TryGetValue(name, out index) && !InheritsExactly(name)) ? index : -1;

    internal bool IsInherited(ReadOnlySpan<char> name) => _inherited is not null && (_inherited.IndexOf(name) >= 0 || _inherited.IsInherited(name));

    private static byte[] Encode(string name, bool json)
    {
        byte[] bytes = NamedCodec.ToArray<string, StringCodec>(name, options: null, json);
        return json ? [.. bytes, (byte)':'] : bytes;
    }

    private bool InheritsExactly(ReadOnlySpan<char> name) => _inherited is not null && (_inherited._exact.ContainsKey(name) || _inherited.InheritsExactly(name));
}
