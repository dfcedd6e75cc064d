using System.Buffers;
using System.Collections;
using System.Reflection;
using System.Text;
using System.Text.Json;

namespace Tickwire.Tests;

/// <summary>Makes a message of any API and version with something in every list, text and id that the version has.</summary>
internal sealed class Filler(Random random, Func<string, string> text, Func<Guid> id)
{
    public static IEnumerable<(KafkaApi Api, short Version)> EveryVersion =>
        KafkaMessages.Apis.SelectMany(api => Enumerable.Range(api.Versions.Lowest, api.Versions.Highest - api.Versions.Lowest + 1).Select(version => (api, (short)version)));

    /// <summary>Sets other fields, by <c>Type.Name</c> or by name.</summary>
    public Func<string, object> Others { get; init; } = _ => null;

    public static string Json(IKafkaMessage message, short version)
    {
        var json = new ArrayBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(json))
        {
            message.WriteJson(writer, version);
        }

        return Encoding.UTF8.GetString(json.WrittenSpan);
    }

    /// <summary>Lists the values of a message at every depth, with their fields' names.</summary>
    public static IEnumerable<(string Field, object Value)> Leaves(object holder) =>
        from property in FieldsOf(holder)
        from value in property.GetValue(holder) is var held && held is IList list ? list.Cast<object>() : [held]
        where value is not null
        from leaf in value.GetType().IsNested ? Leaves(value) : [(property.Name, value)]
        select leaf;

    public IKafkaMessage Make(KafkaMessageDescriptor descriptor, short version)
    {
        var message = descriptor.Create();
        Fill(message, () => Record.Exception(() => message.SizeOf(version)) is null);

        // Reading it back drops what the version ignores.
        byte[] bytes = new byte[message.SizeOf(version)];
        message.Write(bytes, version);
        message.Read(bytes, version);
        return message;
    }

    private static IEnumerable<PropertyInfo> FieldsOf(object holder) =>
        holder.GetType().GetProperties().Where(property => property.CanWrite && property.Name != nameof(IKafkaMessage.UnknownFields));

    private void Fill(object target, Func<bool> isWritable)
    {
        foreach (var property in FieldsOf(target))
        {
            object old = property.GetValue(target);
            if (ValueOf(property.PropertyType, property) is not { } value)
            {
                continue;
            }

            property.SetValue(target, value);
            if (!isWritable())
            {
                property.SetValue(target, old);
                continue;
            }

            foreach (object nested in (value as IList ?? new[] { value }).Cast<object>().Where(item => item.GetType().IsNested))
            {
                Fill(nested, isWritable);
            }
        }
    }

    private object ValueOf(Type type, PropertyInfo field)
    {
        if ((Others($"{field.DeclaringType.Name}.{field.Name}") ?? Others(field.Name)) is { } other && type.IsInstanceOfType(other))
        {
            return other;
        }

        if (!type.IsAssignableTo(typeof(IList)))
        {
            return type == typeof(string) ? text(field.Name) : type == typeof(Guid) ? id() : type.IsNested ? Activator.CreateInstance(type) : null;
        }

        var list = (IList)Activator.CreateInstance(type);
        for (int count = random.Next(1, 3); count > 0; count--)
        {
            list.Add(ValueOf(type.GenericTypeArguments[0], field) ?? Activator.CreateInstance(type.GenericTypeArguments[0]));
        }

        return list;
    }
}
