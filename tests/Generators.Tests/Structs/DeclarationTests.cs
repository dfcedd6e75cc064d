using System.Globalization;

namespace Tickwire.Tests.Structs;

/// <summary>Each declaration must compile without a warning, and its value must come back whole from all three formats.</summary>
public class DeclarationTests
{
    private const string Check = """
        static class Check
        {
            public static void RoundTrips<T>(T value, string expected) where T : global::Tickwire.IStruct<T>
            {
                T[] copies =
                [
                    value, T.DeepCopy(value),
                    global::Tickwire.TaggedCodec.Read<T>(global::Tickwire.TaggedCodec.ToArray(value)),
                    global::Tickwire.JsonCodec.Read<T>(global::Tickwire.JsonCodec.ToArray(value)),
                    global::Tickwire.MessagePackCodec.Read<T>(global::Tickwire.MessagePackCodec.ToArray(value)),
                ];
                foreach (T copy in copies)
                {
                    if (copy.ToString() != expected || !copy.Equals(value) || copy.GetHashCode() != value.GetHashCode()) throw new global::System.Exception(copy.ToString());
                }
            }
        }
        """;

    [Theory]
    [InlineData("[Struct] partial struct A { public partial int X { get; set; } public List<int>? Y { get; set; } }", "new A { X = 1, Y = [2] }", "A { X = 1, Y = [2] }")]
    [InlineData("[Struct] readonly partial struct A { public partial string X { get; init; } public int Y { get; } public A(int y) => Y = y; }", "new A(2) { X = \"\" }", "A { X = \"\", Y = 2 }")]
    [InlineData("[Struct] partial record A { public partial int X { get; set; } = 4; }", "new A() with { X = 5 }", "A { X = 5 }")]
    [InlineData("[Struct] partial record A(int X, List<int> Y, string Z = \"z\");", "new A(1, [2])", "A { X = 1, Y = [2], Z = \"z\" }")]
    [InlineData("[Struct] partial record struct A(int X, string? Y);", "new A(1, null)", "A { X = 1, Y = null }")]
    [InlineData("[Struct] readonly partial record struct A(decimal X, int[] Y);", "new A(1.0m, [2])", "A { X = 1.0, Y = [2] }")]
    [InlineData("[Struct] partial record B(int X); [Struct] sealed partial record A(int X, int Y) : B(X);", "new A(1, 2)", "A { X = 1, Y = 2 }")]
    [InlineData("[Struct] partial class A(string name, int scale = 2) { public string Name { get; } = name.Trim(); public int Size { get; set; } = name.Length * scale; }", "new A(\"ab\")", "A { Name = \"ab\", Size = 4 }")]
    [InlineData("[Struct] partial class A { public A(IEnumerable<int> items) => Items = [.. items]; public List<int> Items { get; } }", "new A([1])", "A { Items = [1] }")]
    [InlineData("[Struct] partial class A { public required int X { get; init; } public required partial string Y { get; init; } public int Z { get; init; } = 3; }", "new A { X = 1, Y = \"\" }", "A { X = 1, Y = \"\", Z = 3 }")]
    [InlineData("[Struct] partial class A { private readonly List<int> _items = []; public List<int> Items => _items; public int Count => Items.Count; }", "new A { Items = { 1 } }", "A { Items = [1] }")]
    [InlineData("[Struct] partial class A { public int X { get; set => field = Math.Abs(value); } public string Y { get; init => field = value.Trim(); } = \"\"; public int Z; }", "new A { X = -1, Y = \" y\", Z = 3 }", "A { X = 1, Y = \"y\", Z = 3 }")]
    [InlineData("[Struct] partial class A { public int? X { get; set; } = default(int); public partial float Y { get; set; } = 0.1f; public char Z { get; set; } = '\\n'; }", "new A()", "A { X = 0, Y = 0.1, Z = \"\\n\" }")]
    [InlineData("[Struct] partial class A<T, U> where U : struct { public partial T X { get; set; } public U? Y { get; init; } public Dictionary<U, T> Z { get; } = []; }", "new A<string, int> { X = \"x\", Y = 1, Z = { [2] = \"z\" } }", "A { X = \"x\", Y = 1, Z = [2: \"z\"] }")]
    [InlineData("partial class O<T> { public partial struct M { [Struct] internal partial record A(T X); } }", "new O<long>.M.A(1)", "A { X = 1 }")]
    [InlineData("partial interface I { [Struct] public partial class A { private enum E { One } [Tag(3)] private E X { get; set; } } }", "new I.A()", "A { X = One }")]
    [InlineData("[Struct] partial class A { [Tag(5)] public int X { get; set; } } partial class A { [Tag(1)] public partial int Y { get; set; } }", "new A { X = 1 }", "A { X = 1, Y = <unset> }")]
    [InlineData("namespace N { [Struct] partial record A(int X); } namespace M { [Struct] partial record A(N.A X); [Struct] partial record @a(A X); }", "new M.a(new(new(1)))", "a { X = A { X = A { X = 1 } } }")]
    [InlineData("namespace @event { [Struct] partial class @class { public partial int @int { get; set; } public int Größe { get; set; } public int @value { get; set; } public int 数 { get; set; } } }", "new @event.@class { @int = 1 }", "class { int = 1, Größe = 0, value = 0, 数 = 0 }")]
    [InlineData("[Struct] partial class A { public partial int View { get; set; } public int Clear { get; set; } public partial int Price { get; set; } public bool HasPrice { get; set; } public int Metadata { get; set; } }", "new A { View = 1 }", "A { View = 1, Clear = 0, Price = <unset>, HasPrice = false, Metadata = 0 }")]
    [InlineData("[Struct] partial class View { } class B { public virtual void Clear() { } } [Struct] partial class A : B { public View? X { get; set; } }", "new A { X = new() }", "A { X = View { } }")]
    [InlineData("namespace N.System { class Span { } } namespace N.Tickwire { class Wire { } } namespace N { [Struct] partial record A(global::System.Guid? X, List<int> Y); }", "new N.A(null, [])", "A { X = null, Y = [] }")]
    [InlineData("[Struct] partial class A { [Obsolete] public int X { get; set; } [Obsolete(\"No.\", true)] public int Y { get; set; } [Obsolete(DiagnosticId = \"ACME1\")] public partial int Z { get; set; } = 1; }", "new A()", "A { X = 0, Y = 0, Z = 1 }")]
    [InlineData("\n#nullable disable\n[Struct] partial class A { public partial string X { get; set; } public partial A Y { get; set; } public List<string> Z { get; set; } }", "new A { X = null, Y = new() { Y = null } }", "A { X = null, Y = A { X = <unset>, Y = null, Z = null }, Z = null }")]
    [InlineData("[Struct, Subtype(typeof(B))] abstract partial class A { public abstract int X { get; set; } } [Struct] partial class B : A { public override int X { get; set; } }", "(A)new B { X = 1 }", "B { X = 1 }")]
    [InlineData("[Struct] partial class A { public int X { get; set; } public override string ToString() => \"mine\"; public override int GetHashCode() => 1; }", "new A()", "mine")]
    public void ADeclarationJustWorks(string declarations, string value, string expected) => Run(new TestProject { IsProgram = true }.Source(declarations), value, expected);

    [Theory]
    [InlineData("fi-FI")]
    [InlineData("tr-TR")]
    public void TheBuildsLocaleChangesNothing(string culture)
    {
        const string Source = "[Struct] partial class A { public partial double Id { get; set; } = -1.5; public partial long index { get; set; } = -2; public decimal M { get; set; } = -0.50m; }";
        string invariant = Generated();
        CultureInfo.CurrentCulture = new CultureInfo(culture);
        Assert.Equal(invariant, Generated());
        Run(new TestProject { IsProgram = true }.Source(Source), "new A()", "A { Id = -1.5, index = -2, M = -0.50 }");

        static string Generated() => string.Concat(new TestProject().Source(Source).Generate().GetRunResult().GeneratedTrees);
    }

    [Fact]
    public void AStructDerivesFromOneInAnotherAssembly()
    {
        var library = new TestProject().Source("[Struct] public partial class B { public partial string X { get; set; } = \"x\"; public partial List<int>? Y { get; set; } [Tag(200)] private int Z { get; set; } }");
        var project = new TestProject { IsProgram = true }.Reference(library).Source("[Struct] partial class A : B { public partial B W { get; set; } }");
        Run(project, "new A { Y = [1], W = new() }", "A { X = \"x\", Y = [1], Z = 0, W = B { X = \"x\", Y = <unset>, Z = 0 } }", "if (!new A.View([0]).X.SequenceEqual(\"x\"u8) || A.Metadata.Fields[3].Tag != 128) throw new Exception();");
    }

    [Fact]
    public void ATypeFromASchemaIsFoundThroughItsUsing()
    {
        const string Schema = """{ "name": "Ping", "type": "data", "validVersions": "0", "flexibleVersions": "0+", "fields": [ { "name": "N", "type": "int8", "versions": "0+" } ] }""";
        var project = new TestProject { IsProgram = true }.Schema(Schema, namespaceName: "One,Two").Source("using Two; [Struct] partial class A { public partial Ping? X { get; set; } public One.Ping[] Y { get; set; } = []; } [Struct] partial record B(Ping X, Ping? Y, List<Ping?> Z);");
        Run(project, "new A { X = new Two.Ping { N = 1 }, Y = [new()] }", "A { X = Ping { N = 1 }, Y = [Ping { N = 0 }] }", "Check.RoundTrips(new B(new(), null, [null]), \"B { X = Ping { N = 0 }, Y = null, Z = [null] }\");");
    }

    [Fact]
    public void MoreFieldsThanOneMaskHoldsAreTracked()
    {
        var numbers = Enumerable.Range(0, 140);
        string fields = string.Concat(numbers.Select(number => $"public partial int F{number} {{ get; set; }}"));
        Run(
            new TestProject { IsProgram = true }.Source($"[Struct] partial class A {{ {fields} }}"),
            $"new A {{ {string.Join(", ", numbers.Skip(1).Select(number => $"F{number} = {number}"))} }}",
            $"A {{ F0 = <unset>, {string.Join(", ", numbers.Skip(1).Select(number => $"F{number} = {number}"))} }}");
    }

    [Fact]
    public void HalfTypedCodeNeverMakesTheGeneratorThrow()
    {
        const string Source = """
            namespace N; [Struct, Subtype(typeof(B), Name = "b")] public partial record A<T>([Tag(1)] int X = 2) { [Tag(7), FieldConverter(typeof(B))] public partial Dictionary<int, T[]>? Y { get; init; } = new(); }
            [Struct] partial class B : A<int> { public int[] Z = new int[0]; }
            """;
        var driver = new TestProject().CreateDriver();
        foreach (string text in Enumerable.Range(0, Source.Length).SelectMany(length => new[] { Source[..length], Source.Remove(length, 1) }))
        {
            driver = driver.RunGenerators(new TestProject().Source(text).CreateCompilation());
            Assert.All(driver.GetRunResult().Results, result => Assert.True(result.Exception is null, $"{text}\n{result.Exception}"));
        }
    }

    private static void Run(TestProject project, string value, string expected, string more = "") =>
        project.Source(Check).Source($"Check.RoundTrips({value}, {Microsoft.CodeAnalysis.CSharp.SymbolDisplay.FormatLiteral(expected, quote: true)}); {more}").Run();

    [Fact]
    public void AListWithoutASetterInACompiledBaseLeavesItsDerivedTypeReusable() => Assert.Equal(1, new TestProject { IsProgram = true }
        .Reference(new TestProject().Source("[Struct] public partial class Base { public List<int> Items { get; } = []; }"))
        .Source("""
            var outer = new Outer { Inner = new() };
            var held = outer.Inner;
            TaggedCodec.ReadInto(TaggedCodec.ToArray(outer), outer);
            return ReferenceEquals(held, outer.Inner) ? 1 : 0;

            [Struct] partial class Derived : Base;
            [Struct] partial class Outer { public Derived? Inner { get; set; } }
            """)
        .Run());
}
