using System.Globalization;
using System.Text;

namespace Tickwire.Streaming;

/// <summary>The keys of the state topic. A value's is its state's name, a slash and its own, so the two that start with a slash are free.</summary>
internal static class StateKeys
{
    public const string Checkpoint = "/checkpoint";
    public const string Claim = "/claim";

    private static readonly UTF8Encoding Strict = new(encoderShouldEmitUTF8Identifier: false, throwOnInvalidBytes: true);

    public static string Of(string state, string key) => $"{state}/{key}";

    public static string CheckName(string name) =>
        string.IsNullOrEmpty(name) || name.Contains('/') ? throw new ArgumentException($"'{name}' cannot name a state, which takes any text without a slash.", nameof(name)) : CheckKey(name);

    /// <summary>Two keys with half a surrogate pair could be stored as one.</summary>
    public static string CheckKey(string key)
    {
        _ = Strict.GetByteCount(key);
        return key;
    }
}

/// <summary>The header that every record of the state topic has: its format, and the epoch of the owner that wrote it.</summary>
internal static class StateHeader
{
    private const string Name = "tickwire.state";
    private const string Format = "1";

    public static Headers Of(long epoch) => new() { { Name, Encoding.UTF8.GetBytes(string.Create(CultureInfo.InvariantCulture, $"{Format};{epoch}")) } };

    /// <exception cref="InvalidDataException">It is missing, or of another format.</exception>
    public static long EpochOf(Headers headers) => PartsOf(headers) switch
    {
        [Format, var text] when long.TryParse(text, CultureInfo.InvariantCulture, out long epoch) => epoch,
        [] => throw new InvalidDataException($"It has no header {Name}, so it is not state."),
        _ => throw new InvalidDataException($"It is of another format. This version of Tickwire reads {Format}."),
    };

    private static string[] PartsOf(Headers headers) => headers.TryGetLastBytes(Name, out byte[]? bytes) ? Encoding.UTF8.GetString(bytes ?? []).Split(';') : [];
}

/// <summary>A key's value. It counts only once a checkpoint follows it, and compaction may by then have dropped the one before, so it holds both.</summary>
[Struct]
internal sealed partial record StoredValue(byte[]? Value, byte[]? Previous);

/// <summary>Says that all before it is the state at these offsets, by topic.</summary>
/// <param name="Offsets">The next record of each.</param>
/// <param name="Keys">How many keys have values, which shows when some have been lost.</param>
[Struct]
internal sealed partial record Checkpoint(Dictionary<string, long> Offsets, long Keys);
