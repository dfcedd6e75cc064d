using System.Reflection;
using System.Text;

namespace Tickwire.Tests.Conformance;

/// <summary>
/// Compares a view with a message, property by property. Reflection cannot hold a ref struct, so this compiles the
/// comparison. It allocates nothing of its own, so that it also measures the views.
/// </summary>
internal sealed class ViewChecker
{
    private const string Helpers = """
        private static readonly byte[] Utf8 = new byte[short.MaxValue];
        private static void Check(bool agrees, string name) { if (!agrees) throw new InvalidOperationException($"The view disagrees on {name}."); }
        private static bool Same(string? text, ReadOnlySpan<byte> view) => view.SequenceEqual(Utf8.AsSpan(0, System.Text.Encoding.UTF8.GetBytes(text, Utf8)));
        private static bool Same(ReadOnlyMemory<byte>? bytes, ReadOnlySpan<byte> view) => view.SequenceEqual(bytes.GetValueOrDefault().Span);
        private static bool Same<T>(T value, T view) where T : struct, IEquatable<T> => value.Equals(view);
        """;

    private readonly Dictionary<string, Func<IKafkaMessage, byte[], short, int>> _checks;

    public ViewChecker(TestProject project)
    {
        var types = project.Load().GetTypes().Where(type => type.GetNestedType("View") is { IsByRefLike: true }).ToList();
        var code = new StringBuilder($"public static class Checks {{\n{Helpers}\n");
        foreach (var type in types)
        {
            code.AppendLine(Compare(type));
        }

        code.AppendLine("public static Dictionary<string, Func<IKafkaMessage, byte[], short, int>> All() => new() {");
        foreach (var type in types.Where(type => !type.IsNested))
        {
            code.AppendLine(System.Globalization.CultureInfo.InvariantCulture, $"[\"{type.Name}\"] = (message, bytes, version) => {{ var view = new {NameOf(type)}.View(bytes, version); Same(message as {NameOf(type)}, view); return view.WireSize; }},");
        }

        var checks = new TestProject().Reference(project).Source(code.Append("}; }").ToString()).Load();
        _checks = (Dictionary<string, Func<IKafkaMessage, byte[], short, int>>)checks.GetType("Checks").GetMethod("All").Invoke(null, null);
    }

    /// <summary>Opens a view, and compares it with the message if there is one.</summary>
    /// <returns>The size that the view reports.</returns>
    public int Check(string name, IKafkaMessage message, byte[] bytes, short version) => _checks[name](message, bytes, version);

    private static string NameOf(Type type) => "global::@" + type.FullName.Replace(".", ".@").Replace("+", ".@");

    private static string Compare(Type type)
    {
        var view = type.GetNestedType("View");
        var checks = type.GetProperties(BindingFlags.Public | BindingFlags.Instance).Where(property => property.CanWrite).Select(property =>
        {
            string name = property.Name, value = $"value.{name}";
            string isNull = view.GetProperty($"Is{name}Null") is null ? "" : $"Check({value} is null == view.Is{name}Null, \"{name}\"); ";
            return isNull + (property.PropertyType.Name == "List`1"
                ? $"Check(({value}?.Count ?? 0) == view.{name}.Count, \"{name}\"); index = 0; foreach (var item in view.{name}) Check(Same({value}![index++], item), \"{name}\");"
                    + $" Check(index == 0 || Same({value}![index - 1], view.{name}[index - 1]), \"{name}\");"
                : $"Check(Same({value}, view.{name}), \"{name}\");");
        });
        return $"private static bool Same({NameOf(type)}? value, {NameOf(type)}.View view) {{ if (value is null) return true; int index = 0;\n{string.Join('\n', checks)}\nreturn index >= 0; }}";
    }
}
