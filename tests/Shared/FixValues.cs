using System.Collections;
using System.Globalization;
using System.Reflection;
using System.Reflection.Emit;
using System.Text;
using Tickwire.CompilerServices;

namespace Tickwire.Tests;

/// <summary>Lists what the properties of a generated class or view give, by tag and with components flattened. A group gives a list of such lists.</summary>
internal static class FixValues
{
    private delegate TValue Getter<TView, TValue>(ref TView view)
        where TView : allows ref struct
        where TValue : allows ref struct;

    private delegate TView Opener<TView>(ReadOnlySpan<byte> source)
        where TView : allows ref struct;

    private delegate object PropertyDumper<TView>(ref TView view, PropertyInfo property, Type declared, Encoding encoding)
        where TView : allows ref struct;

    private delegate object Dumper<TView>(ref TView view, Type owner, Encoding encoding)
        where TView : allows ref struct;

    public static Dictionary<int, object> Of(IStruct value) => Flatten(value.GetType(), field =>
        HasOf(value.GetType(), field.Name).GetValue(value) is false ? null : value.GetType().GetProperty(field.Name).GetValue(value) switch
        {
            IStruct component => Of(component),
            IList entries and not byte[] => entries.Cast<IStruct>().Select(Of).ToList(),
            var other => other,
        });

    public static Dictionary<int, object> OfView(Type owner, string view, byte[] bytes, Encoding encoding) =>
        (Dictionary<int, object>)Method(nameof(Open), owner.GetNestedType(view)).Invoke(null, BindingFlags.DoNotWrapExceptions, null, [owner, bytes, encoding], null);

    /// <summary>Gives a value as FIX has it, by the framework's formatting.</summary>
    public static string Text(object value) => value switch
    {
        byte[] data => Encoding.Latin1.GetString(data),
        bool flag => flag ? "Y" : "N",
        DateOnly date => date.ToString("yyyyMMdd", CultureInfo.InvariantCulture),
        FixTimestamp instant => $"{Text(instant.Date)}-{Text(instant.Time)}",
        FixTime time => $"{TimeSpan.FromSeconds(time.NanosecondOfDay / 1_000_000_000):hh\\:mm\\:ss}.{time.NanosecondOfDay % 1_000_000_000:D9}"[..(9 + time.FractionDigits)].TrimEnd('.'),
        _ => Convert.ToString(value, CultureInfo.InvariantCulture),
    };

    private static Dictionary<int, object> Flatten(Type owner, Func<FieldMetadata, object> get) => ((IStruct)Activator.CreateInstance(owner)).GetMetadata().Fields
        .SelectMany(field => get(field) switch
        {
            null => [],
            Dictionary<int, object> component => component,
            Enum code => new() { [field.Tag] = code.GetTypeCode() == TypeCode.UInt16 ? Convert.ToChar(code, null) : (object)Convert.ToInt64(code, null) },
            var other => new Dictionary<int, object> { [field.Tag] = other },
        })
        .ToDictionary();

    // Where a field has that name itself, the generated property takes an underscore.
    private static PropertyInfo HasOf(Type type, string name) =>
        new[] { $"Has{name}_", $"Has{name}" }.Select(type.GetProperty).FirstOrDefault(property => property?.PropertyType == typeof(bool));

    private static MethodInfo Method(string name, params Type[] arguments) => typeof(FixValues).GetMethod(name, BindingFlags.NonPublic | BindingFlags.Static).MakeGenericMethod(arguments);

    // Reflection cannot hold a ref struct, so a view is handled only through generic methods.
    private static Dictionary<int, object> Open<TView>(Type owner, byte[] bytes, Encoding encoding)
        where TView : allows ref struct
    {
        var open = new DynamicMethod("Open", typeof(TView), [typeof(ReadOnlySpan<byte>)]);
        var code = open.GetILGenerator();
        code.Emit(OpCodes.Ldarg_0);
        code.Emit(OpCodes.Ldnull);
        code.Emit(OpCodes.Newobj, typeof(TView).GetConstructors().Single());
        code.Emit(OpCodes.Ret);
        var view = open.CreateDelegate<Opener<TView>>()(bytes);
        return Dump(ref view, owner, encoding);
    }

    private static Dictionary<int, object> Dump<TView>(ref TView view, Type owner, Encoding encoding)
        where TView : allows ref struct
    {
        var values = new Dictionary<string, object>();
        foreach (var property in typeof(TView).GetProperties().Where(property => owner.GetMethod("Clear" + property.Name) is not null))
        {
            bool isPresent = HasOf(typeof(TView), property.Name)?.GetMethod.CreateDelegate<Getter<TView, bool>>()(ref view) != false;
            var get = Method(nameof(Get), typeof(TView), property.PropertyType).CreateDelegate<PropertyDumper<TView>>();
            values[property.Name] = isPresent ? get(ref view, property, owner.GetProperty(property.Name).PropertyType, encoding) : null;
        }

        return Flatten(owner, field => values[field.Name]);
    }

    private static object Get<TView, TValue>(ref TView view, PropertyInfo property, Type declared, Encoding encoding)
        where TView : allows ref struct
        where TValue : allows ref struct
    {
        var value = property.GetMethod.CreateDelegate<Getter<TView, TValue>>()(ref view);
        var dump = typeof(TValue) == typeof(ReadOnlySpan<byte>) ? typeof(FixValues).GetMethod(nameof(DumpSpan), BindingFlags.NonPublic | BindingFlags.Static)
            : !typeof(TValue).IsByRefLike ? Method(nameof(Box), typeof(TValue))
            : typeof(TValue).IsGenericType ? Method(typeof(TValue).Name.StartsWith("Fix", StringComparison.Ordinal) ? nameof(DumpGroup) : nameof(DumpList), typeof(TValue).GenericTypeArguments)
            : Method(nameof(Dump), typeof(TValue));
        return dump.CreateDelegate<Dumper<TValue>>()(ref value, declared, encoding);
    }

    private static object Box<T>(ref T value, Type declared, Encoding encoding) => value;

    private static object DumpSpan(ref ReadOnlySpan<byte> bytes, Type declared, Encoding encoding) => declared == typeof(byte[]) ? bytes.ToArray() : bytes.IsEmpty ? null : encoding.GetString(bytes);

    private static List<Dictionary<int, object>> DumpGroup<TView>(ref FixGroupView<TView> group, Type declared, Encoding encoding)
        where TView : IFixView<TView>, allows ref struct
    {
        List<Dictionary<int, object>> entries = [];
        foreach (var entry in group)
        {
            var view = entry;
            entries.Add(Dump(ref view, declared.GenericTypeArguments[0], encoding));
        }

        Assert.Equal(group.Count, entries.Count);
        return entries;
    }

    private static List<Dictionary<int, object>> DumpList<TView>(ref ListView<TView> group, Type declared, Encoding encoding)
        where TView : allows ref struct
    {
        List<Dictionary<int, object>> entries = [];
        for (int index = 0; index < group.Count; index++)
        {
            var view = group[index];
            entries.Add(Dump(ref view, declared.GenericTypeArguments[0], encoding));
        }

        return entries;
    }
}
