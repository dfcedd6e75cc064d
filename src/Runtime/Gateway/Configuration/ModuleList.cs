using System.Reflection;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;

namespace Tickwire.Gateway;

/// <summary>Makes and configures a gateway's modules: those that code has added, and then those that only configuration lists.</summary>
internal sealed class ModuleList : IDisposable
{
    private const string TypeKey = "Type";

    private readonly List<GatewayModule> _enabled = [];
    private readonly List<GatewayModule> _owned = [];
    private readonly IServiceProvider _services;
    private readonly GatewaySetup _setup;
    private readonly List<string> _problems;
    private Task? _shutdown;

    public ModuleList(IServiceProvider services, GatewaySetup setup, IReadOnlyList<IConfigurationSection> sections, List<string> problems)
    {
        (_services, _setup, _problems) = (services, setup, problems);
        var planned = setup.Modules.ConvertAll(entry => (Entry: entry, Sections: new List<IConfigurationSection>()));

        // The items of a list come first. One that names a module of the code's sets that, and gives it its place.
        foreach (var section in sections)
        {
            bool isItem = uint.TryParse(section.Key, out _);
            var same = planned.FindAll(plan => (plan.Entry.Name ?? NameOf(plan.Entry.Type)).Equals(isItem ? TypeNameOf(section) : section.Key, StringComparison.OrdinalIgnoreCase) && !(isItem && plan.Sections.Count > 0));
            if (isItem && same is [var moved, ..])
            {
                planned.Remove(moved);
                planned.Add((moved.Entry, [section]));
            }
            else if (same.Count > 0)
            {
                same.ForEach(plan => plan.Sections.Add(section));
                problems.AddRange(section[TypeKey] is { } named && !IsNamed(same[0].Entry.Type, named) ? [$"{section.Path}:{TypeKey}: The module of this name is a {NameOf(same[0].Entry.Type)}."] : []);
            }
            else if (FindType(section) is { } type)
            {
                planned.Add((new ModuleEntry(type, isItem ? null : section.Key, Instance: null, Configure: null), [section]));
            }
        }

        planned.ForEach(plan => Add(plan.Entry, plan.Sections));
    }

    public IReadOnlyList<GatewayModule> Enabled => _enabled;

    private Type[] KnownTypes => field ??= [.. new[] { typeof(ModuleList).Assembly, _setup.ChannelsType.Assembly, Assembly.GetEntryAssembly() }.OfType<Assembly>().SelectMany(TypesOf)
        .Where(type => type is { IsAbstract: false, ContainsGenericParameters: false } && type.IsSubclassOf(typeof(GatewayModule)) && (type.IsPublic || type.Assembly != typeof(ModuleList).Assembly))
        .Concat(_setup.ModuleTypes).Concat(_setup.Modules.Select(entry => entry.Type)).Distinct()];

    public Task ShutdownAsync(CancellationToken cancellation) => _shutdown ??= Task.WhenAll(_enabled.Select(module => Task.Run(() => module.ShutdownAsync(cancellation), CancellationToken.None)));

    public void Dispose()
    {
        foreach (var module in _owned)
        {
            (module is IAsyncDisposable ? null : module as IDisposable)?.Dispose();
            (module as IAsyncDisposable)?.DisposeAsync().AsTask().GetAwaiter().GetResult();
        }

        _owned.Clear();
    }

    private static string TypeNameOf(IConfigurationSection section) => section[TypeKey] ?? (string.IsNullOrEmpty(section.Value) ? section.Key : section.Value);

    private static string NameOf(Type type) => type.Name.Split('`')[0];

    private static bool IsNamed(Type type, string name) => NameOf(type).Equals(name, StringComparison.OrdinalIgnoreCase) || type.FullName?.Replace('+', '.') == name;

    private static IEnumerable<Type> TypesOf(Assembly assembly)
    {
        try
        {
            return assembly.GetTypes();
        }
        catch (ReflectionTypeLoadException error)
        {
            return error.Types.OfType<Type>();
        }
    }

    /// <summary>Finds a module that is a package of its own, such as the dashboard. No code need have mentioned it.</summary>
    private static Type[] InOwnPackage(string name) =>
        name.Length > 0 && name.All(char.IsAsciiLetter) && Type.GetType($"Tickwire.Gateway.{name}, Tickwire.{name}", throwOnError: false, ignoreCase: true) is { } type && type.IsSubclassOf(typeof(GatewayModule)) ? [type] : [];

    private Type? FindType(IConfigurationSection section)
    {
        string name = TypeNameOf(section);
        var matches = Array.FindAll(KnownTypes, type => IsNamed(type, name)) is [_, ..] known ? known : InOwnPackage(name);
        if (matches.Length != 1)
        {
            _problems.Add(matches.Length == 0
                ? $"{section.Path}: There is no module class '{name}'. Set {TypeKey} to one of: {string.Join(", ", KnownTypes.Select(NameOf).Order(StringComparer.Ordinal))}."
                : $"{section.Path}: Several module classes are called '{name}'. Set {TypeKey} to one of: {string.Join(", ", matches.Select(type => type.FullName?.Replace('+', '.')))}.");
        }

        return matches is [var only] ? only : null;
    }

    private void Add(ModuleEntry entry, List<IConfigurationSection> sections)
    {
        string name = entry.Name ?? NameOf(entry.Type), path = sections.FirstOrDefault()?.Path ?? $"{GatewaySettings.Section}:Modules:{name}";
        if ((entry.Instance ?? Create(entry.Type, path)) is not { } module)
        {
            return;
        }

        module.ModuleName = name;
        entry.Configure?.Invoke(module);
        foreach (var section in sections)
        {
            if (!string.IsNullOrEmpty(section.Value) && !IsNamed(entry.Type, section.Value) && !name.Equals(section.Value, StringComparison.OrdinalIgnoreCase))
            {
                _problems.Add($"{section.Path}: It must be the module's settings by name, such as {nameof(GatewayModule.Disabled)}.");
            }

            new SettingsBinder(_problems).Bind(module, section, otherKey: TypeKey);
        }

        if (!module.Disabled)
        {
            _enabled.Add(module);
            SettingsValidator.Validate(module, path, _problems, isMadeFrom: entry is { Instance: null, Configure: null } ? sections : null);
        }
    }

    private GatewayModule? Create(Type type, string path)
    {
        try
        {
            var module = (GatewayModule)ActivatorUtilities.CreateInstance(_services, type);
            _owned.Add(module);
            return module;
        }
        catch (InvalidOperationException error)
        {
            _problems.Add($"{path}: The module cannot be made. {error.Message}");
            return null;
        }
    }
}
