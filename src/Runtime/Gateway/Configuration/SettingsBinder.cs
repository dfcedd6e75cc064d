using System.Collections;
using System.Reflection;
using System.Text.Json.Nodes;
using Microsoft.Extensions.Configuration;

namespace Tickwire.Gateway;

/// <summary>
/// Sets an object's properties from configuration. Unlike the framework's binder, it reports every unknown key and bad value,
/// replaces a list and does not add to it, and repeats no value, which may be a secret.
/// </summary>
internal sealed class SettingsBinder(List<string> problems)
{
    /// <summary>Stands for the value of a setting that has been reported.</summary>
    private static readonly object Failed = new();

    /// <param name="target">The object.</param>
    /// <param name="section">Its settings.</param>
    /// <param name="otherKey">A key that the caller reads.</param>
    public void Bind(object target, IConfigurationSection section, string? otherKey = null)
    {
        var properties = Array.FindAll(target.GetType().GetProperties(), IsSetting);
        foreach (var child in section.GetChildren().Where(child => !child.Key.Equals(otherKey, StringComparison.OrdinalIgnoreCase)))
        {
            if (Array.Find(properties, property => property.Name.Equals(child.Key, StringComparison.OrdinalIgnoreCase)) is { } property)
            {
                Set(target, property, child);
            }
            else
            {
                Fail(child, $"There is no such setting. Use one of: {string.Join(", ", properties.Select(known => known.Name).Append(otherKey).OfType<string>().Order(StringComparer.Ordinal))}.");
            }
        }
    }

    private static bool IsSetting(PropertyInfo property) =>
        property.GetMethod is { IsPublic: true, IsStatic: false } && property.GetIndexParameters().Length == 0
        && (property.SetMethod is { IsPublic: true } || (property.PropertyType.IsClass && !ScalarSettings.IsScalar(property.PropertyType)))
        && (!property.PropertyType.IsAbstract || property.PropertyType == typeof(JsonNode) || property.PropertyType.IsAssignableTo(typeof(IEnumerable)));

    private static Type? InterfaceOf(Type type, Type definition) => type.GetInterfaces().Append(type).FirstOrDefault(known => known.IsGenericType && known.GetGenericTypeDefinition() == definition);

    private static JsonNode? ToJson(IConfigurationSection section) =>
        section.GetChildren().Any() ? new JsonObject(section.GetChildren().Select(child => KeyValuePair.Create(child.Key, ToJson(child)))) : JsonValue.Create(section.Value);

    private void Set(object target, PropertyInfo property, IConfigurationSection section)
    {
        try
        {
            bool isSettable = property.SetMethod is { IsPublic: true };
            object? held = isSettable && (target is IStruct || !property.PropertyType.IsClass) ? null : property.GetValue(target);
            object? value = Read(property.PropertyType, section, held);
            if (value == Failed || (value is not null && value == held) || (value is null && held is not null && !ScalarSettings.IsScalar(held.GetType())))
            {
                return;
            }

            if (isSettable)
            {
                property.SetValue(target, value);
            }
            else if (held is IList { IsFixedSize: false } list && value is IEnumerable items)
            {
                list.Clear();
                Array.ForEach([.. items.Cast<object?>()], item => list.Add(item));
            }
            else
            {
                Fail(section, "It has no setter.");
            }
        }
        catch (TargetInvocationException error)
        {
            Fail(section, $"It was refused: {error.InnerException?.Message.ReplaceLineEndings(" ")}");
        }
    }

    private object? Read(Type type, IConfigurationSection section, object? held)
    {
        var (plain, children) = (Nullable.GetUnderlyingType(type) ?? type, section.GetChildren().ToList());
        if (type == typeof(JsonNode))
        {
            return ToJson(section);
        }

        if (children.Count == 0 && (section.Value is null || (section.Value.Length == 0 && plain != type)))
        {
            return (plain == type && type.IsValueType) || type == typeof(ChannelSelection) ? Fail(section, "It has no value.") : null;
        }

        if (ScalarSettings.IsScalar(plain))
        {
            return children.Count == 0 && ScalarSettings.TryParse(plain, section.Value!, out object? value) ? value : Fail(section, $"It must be {ScalarSettings.Describe(plain)}.");
        }

        if (type == typeof(ChannelSelection) && (section.Value is not null || children.TrueForAll(child => uint.TryParse(child.Key, out _))))
        {
            return ReadList(typeof(string[]), typeof(string), section, children) is string[] names ? ChannelSelection.Of(names) : Failed;
        }

        return InterfaceOf(type, typeof(IEnumerable<>))?.GenericTypeArguments[0] switch
        {
            { IsGenericType: true } pair when pair.GetGenericTypeDefinition() == typeof(KeyValuePair<,>) => ReadDictionary(type, pair.GenericTypeArguments, section, children),
            { } item => ReadList(type, item, section, children),
            null => ReadObject(plain, section, held is ChannelSelection ? null : held),
        };
    }

    private object? ReadObject(Type type, IConfigurationSection section, object? held)
    {
        if (!string.IsNullOrEmpty(section.Value) || (held is null && !type.IsValueType && type.GetConstructor([]) is null))
        {
            return Fail(section, string.IsNullOrEmpty(section.Value) ? $"Configuration cannot make a {type.Name}, which has no constructor without parameters." : "It must be settings by name.");
        }

        object value = held ?? Activator.CreateInstance(type)!;
        Bind(value, section);
        if (held is null)
        {
            SettingsValidator.Validate(value, section.Path, problems, isMadeFrom: [section]);
        }

        return value;
    }

    private object? ReadList(Type type, Type itemType, IConfigurationSection section, List<IConfigurationSection> children)
    {
        if (!children.TrueForAll(child => uint.TryParse(child.Key, out _)) || (!string.IsNullOrEmpty(section.Value) && !ScalarSettings.IsScalar(itemType)))
        {
            return Fail(section, "It must be a list.");
        }

        // One value, as the command line gives it, is a list of one, and overrides a file's.
        object?[] values = string.IsNullOrEmpty(section.Value)
            ? [.. children.Select(child => Read(itemType, child, held: null) ?? Fail(child, "It has no value."))]
            : [ScalarSettings.TryParse(itemType, section.Value, out object? only) ? only : Fail(section, $"It must be {ScalarSettings.Describe(itemType)}.")];
        if (values.Contains(Failed))
        {
            return Failed;
        }

        var items = Array.CreateInstance(itemType, values.Length);
        Array.Copy(values, items, values.Length);
        return type.IsArray ? items : Make(type, section, items, typeof(List<>).MakeGenericType(itemType), typeof(HashSet<>).MakeGenericType(itemType));
    }

    private object? ReadDictionary(Type type, Type[] parts, IConfigurationSection section, List<IConfigurationSection> children)
    {
        var entries = (IDictionary)Activator.CreateInstance(typeof(Dictionary<,>).MakeGenericType(parts))!;
        foreach (var child in children)
        {
            if (!ScalarSettings.TryParse(parts[0], child.Key, out object? key))
            {
                Fail(child, $"The key must be {ScalarSettings.Describe(parts[0])}.");
            }
            else if (Read(parts[1], child, held: null) is var value && value != Failed)
            {
                entries[key!] = value;
            }
        }

        return string.IsNullOrEmpty(section.Value) ? Make(type, section, entries, entries.GetType()) : Fail(section, "It must be values by name.");
    }

    private object? Make(Type type, IConfigurationSection section, object content, params Type[] choices) =>
        Array.Find(choices, type.IsAssignableFrom) is { } chosen ? Activator.CreateInstance(chosen, [content]) : Fail(section, $"Configuration cannot make a {type.Name}. Declare it as an array, a list, a set or a dictionary.");

    private object Fail(IConfigurationSection section, string cause)
    {
        problems.Add($"{section.Path}: {cause}");
        return Failed;
    }
}
