using System.Globalization;

namespace Tickwire.Tests.Structs;

/// <summary>In each source, § marks where the one diagnostic must point. The compiler must have nothing to add to it.</summary>
public class StructDiagnosticTests
{
    [Theory]
    [InlineData("[Struct] class §A { public int X { get; set; } }", "TW2001", "'A' must be partial")]
    [InlineData("class §Outer { [Struct] partial class A { } }", "TW2001", "generated for 'A'")]
    [InlineData("[Struct] partial class A { public partial §Action X { get; set; } }", "TW2002", "'X' has the unsupported type 'System.Action'")]
    [InlineData("class B { } [Struct] partial class A { public partial §List<B>? X { get; set; } }", "TW2002", "mark 'B' with [Struct]")]
    [InlineData("[Struct] partial class A { public §int[,]? X { get; set; } }", "TW2002", "one dimension")]
    [InlineData("[Struct] partial class A { public int X { get; set; } [§Tag(0)] public int Y { get; set; } }", "TW2003", "'X' and 'Y' both have it. The next free tag is 1.")]
    [InlineData("[Struct] partial class A { [Tag(1)] public int X { get; set; } [Tag(0)] public int Y { get; set; } public int §Z { get; set; } }", "TW2003", "Duplicate tag 1")]
    [InlineData("[Struct] partial class A { public int X { get; set; } } [Struct] partial class B : A { [§Tag(0)] public int Y { get; set; } }", "TW2003", "'X' and 'Y'")]
    [InlineData("[Struct] partial class A { [§Tag(-1)] public int X { get; set; } }", "TW2004", "is -1")]
    [InlineData("[Struct] partial class A { [Tag(0)] public int X { get; set; } } partial class A { public int §Y { get; set; } }", "TW2005", "'Y' needs a [Tag]")]
    [InlineData("[Struct] static partial class §A { }", "TW2006", "is static")]
    [InlineData("[Struct] ref partial struct §A { }", "TW2006", "ref struct")]
    [InlineData("[Struct] partial class A(int §x) { public int Twice => x * 2; }", "TW2006", "no field of 'A' matches")]
    [InlineData("class B { public int X { get; set; } } [Struct] partial class §A : B { }", "TW2006", "would be lost")]
    [InlineData("[Struct] partial class A { public int X { get; set; } } [Struct] partial class B : A { public new int §X { get; set; } }", "TW2006", "name of a field of a base type")]
    [InlineData("[Struct, §Subtype(typeof(B))] partial class A { } [Struct] partial class B { }", "TW2006", "does not derive")]
    [InlineData("[Struct] partial class A { public §Dictionary<A, int>? X { get; set; } }", "TW2002", "JSON cannot carry a key")]
    [InlineData("[Struct] partial class A { [FieldConverter(typeof(A))] public §Uri? X { get; set; } }", "TW2002", "does not implement IFieldConverter")]
    [InlineData("class L : IFieldConverter<L, List<L>> { public static List<L> ToWire(L l) => []; public static L FromWire(List<L> l) => new(); } [Struct] partial class A { public §L? X { get; set; } }", "TW2002", "mark 'L' with [Struct]")]
    [InlineData("[Struct] partial class A { public int X { get; set; } public int §x { get; set; } }", "TW2006", "JSON name 'x'")]
    [InlineData("[Struct, §System.Text.Json.Serialization.JsonDerivedType(typeof(A))] partial class A { }", "TW2006", "[Subtype]")]
    public void AFaultGetsOneDiagnostic(string marked, string id, string message)
    {
        var found = Assert.Single(new TestProject().Source(marked.Replace("§", "", StringComparison.Ordinal)).Diagnose());
        Assert.Contains(message, found.GetMessage(CultureInfo.InvariantCulture));
        Assert.Equal((id, marked.IndexOf('§', StringComparison.Ordinal), true), (found.Id, found.Location.SourceSpan.Start, found.Location.IsInSource));
    }
}
