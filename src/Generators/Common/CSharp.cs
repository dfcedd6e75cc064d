using System.Globalization;
using System.Text;
using Microsoft.CodeAnalysis.CSharp;

namespace Tickwire.Generators;

/// <summary>Turns names, text and values into C#. Users' text reaches generated code only through here.</summary>
internal static class CSharp
{
    public const string Inline = "[global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]";

    /// <summary>For a method made of many forced inlines. Inlined itself, it would spend its caller's budget and lose some of them.</summary>
    public const string NoInline = "[global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.NoInlining)]";

    public const string Hidden = "[global::System.ComponentModel.EditorBrowsable(global::System.ComponentModel.EditorBrowsableState.Never)]";
    public const string ByteSpan = "global::System.ReadOnlySpan<byte>";
    public const string ByteMemory = "global::System.ReadOnlyMemory<byte>";
    public const string UnknownFields = "global::Tickwire.UnknownFieldCollection";
    public const string ForkReader = "var reader = fork.Fork();";
    public const string ForkWriter = "var writer = fork.Fork();";
    public const string ReturnFailed = "return -1;";

    public static string Identifier(string name) =>
        SyntaxFacts.GetKeywordKind(name) != SyntaxKind.None || SyntaxFacts.GetContextualKeywordKind(name) is SyntaxKind.RecordKeyword or SyntaxKind.FileKeyword
            or SyntaxKind.RequiredKeyword or SyntaxKind.ScopedKeyword or SyntaxKind.ExtensionKeyword or SyntaxKind.PartialKeyword or SyntaxKind.FieldKeyword
            ? "@" + name
            : name;

    public static string UpperFirst(string name) => char.ToUpperInvariant(name[0]) + name.Substring(1);

    public static string LowerFirst(string name) => char.ToLowerInvariant(name[0]) + name.Substring(1);

    public static string Literal(string text) => SymbolDisplay.FormatLiteral(text, quote: true);

    /// <summary>Formats a number the same in every culture. Some write a minus sign that C# does not read.</summary>
    public static string Number(long value) => value.ToString(CultureInfo.InvariantCulture);

    public static string Literal(double value) =>
        double.IsNaN(value) ? "double.NaN"
        : double.IsInfinity(value) ? (value > 0 ? "double.PositiveInfinity" : "double.NegativeInfinity")
        : BitConverter.DoubleToInt64Bits(value) == long.MinValue ? "-0D"
        : Shortest(value) + "D";

    /// <summary>The statement that fails a read in a field.</summary>
    public static string ReturnFaultIn(string field) => $"return Wire::WireFault.In({Literal(field)});";

    /// <summary>Makes text safe for one line of a documentation comment.</summary>
    public static string Xml(string text)
    {
        var xml = new StringBuilder(text.Length);
        foreach (char next in text.Trim())
        {
            _ = next switch
            {
                '&' => xml.Append("&amp;"),
                '<' => xml.Append("&lt;"),
                '>' => xml.Append("&gt;"),
                _ when char.IsControl(next) || next is '\u2028' or '\u2029' or >= '\uFFFE' => xml.Append(' '),
                _ => xml.Append(next),
            };
        }

        return xml.ToString();
    }

    /// <summary>Names a generated file. The compiler ignores case in these names, so a hash keeps apart what differs only by it.</summary>
    public static string FileName(string fullName)
    {
        uint hash = fullName.Aggregate(2166136261, (sum, next) => (sum ^ next) * 16777619);
        string readable = new([.. fullName.Where(next => next != '@').Select(next => char.IsLetterOrDigit(next) || next == '.' ? next : '_')]);
        return $"{readable}.{hash:x8}.g.cs";
    }

    // On .NET Framework, where Visual Studio runs generators, "R" does not always round-trip.
    private static string Shortest(double value)
    {
        string text = value.ToString("R", CultureInfo.InvariantCulture);
        return double.Parse(text, CultureInfo.InvariantCulture).Equals(value) ? text : value.ToString("G17", CultureInfo.InvariantCulture);
    }
}
