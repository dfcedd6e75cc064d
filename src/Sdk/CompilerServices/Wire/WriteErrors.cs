using System.ComponentModel;

namespace Tickwire.CompilerServices;

/// <summary>The errors for values that a format, or one version of it, cannot carry.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class WriteErrors
{
    /// <summary>A field holds something that the version has no place for.</summary>
    public static Exception NotInVersion(string field, short version) =>
        Cannot(field, $"version {version} does not have this field, and its value is not the default");

    /// <summary>A field is null in a version where it cannot be.</summary>
    public static Exception NullInVersion(string field, short version) => Cannot(field, $"it is null, which version {version} does not allow");

    /// <summary>A field, or an item in it, is null and its type is not nullable.</summary>
    public static Exception Null(string field) => Cannot(field, "it holds null where the type is not nullable");

    /// <summary>A required field is unset, so no reader would accept the value.</summary>
    public static Exception Required(string field) => Cannot(field, "it is required, and not set");

    /// <summary>An object is of a derived type that the reader could not recreate.</summary>
    public static Exception UndeclaredSubtype(Type declared, object value) =>
        Cannot($"a {value.GetType().Name} as a {declared.Name}", $"its own part would be lost. Make it a [Struct], and write it as itself or declare it with [Subtype] on {declared.Name}");

    internal static InvalidOperationException TooDeep(string name, string refusal) => Cannot(name, $"{refusal}, or contains itself");

    internal static InvalidOperationException BrokenText(string field) =>
        Cannot(field, "the string holds half of a surrogate pair, which UTF-8 cannot carry");

    internal static InvalidOperationException Cannot(string field, string cause, Exception? inner = null) => new($"Cannot write {field}: {cause}.", inner);

    internal static int CheckSize(long size) =>
        size <= Array.MaxLength ? (int)size : throw new InvalidOperationException($"Cannot write a value of {size} bytes: no buffer can hold it.");

    internal static int CheckFit(long size, Span<byte> destination) => size <= destination.Length
        ? (int)size
        : throw new ArgumentException($"The value takes {size} bytes, and the destination has {destination.Length}.", nameof(destination));
}
