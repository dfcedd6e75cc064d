using System.Globalization;

namespace Tickwire.Tests;

public class MisplacedAttributeTests
{
    [Theory]
    [InlineData("class A { [Tag(1)] public int X { get; set; } }", "'A' is not marked with [Struct]")]
    [InlineData("[Subtype(typeof(A))] class A { }", "'A' is not marked with [Struct]")]
    [InlineData("[Struct] partial class A { [Tag(1)] public int X => 1; }", "not a field")]
    [InlineData("[Struct] partial class A { [Tag(1)] public static int X { get; set; } }", "not a field")]
    [InlineData("[Struct] partial class A([Tag(1)] int x) { public int X { get; } = x; }", "positional parameter")]
    [InlineData("[Struct] partial class A { [Sensitive] public int X => 1; }", "not a field")]
    [InlineData("[Struct] partial class A { [FieldConverter(typeof(A))] public int X => 1; }", "not a field")]
    [InlineData("[FieldConverter(typeof(A))] class A { }", "'A' is not marked with [Struct]")]
    public void AnAttributeThatNothingReadsIsReported(string source, string cause)
    {
        var found = Assert.Single(new TestProject().Source(source).Diagnose());
        Assert.Equal("TW3001", found.Id);
        Assert.Contains(cause, found.GetMessage(CultureInfo.InvariantCulture));
    }

    [Theory]
    [InlineData("[Struct] partial class A { [Tag(1)] public partial int X { get; set; } [Tag(2)] private int Y { get; set; } [StructIgnore] public int Z { get; set; } }")]
    [InlineData("[Struct] partial record A([Tag(1)] int X, [property: Tag(2)] int Y);")]
    [InlineData("[Struct] partial record A([Sensitive] int X);")]
    public void AnAttributeOnAFieldIsNot(string source) => Assert.Empty(new TestProject().Source(source).Diagnose());
}
