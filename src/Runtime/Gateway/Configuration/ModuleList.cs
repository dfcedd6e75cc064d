using System.Reflection;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;

namespace Tickwire.Gateway;

/// <summary>Makes and configures a gateway's modules: those that code has added, and then those that only configuration lists.</summary>
internal sealed class ModuleList : IDisposable
{
    private const string TypeKey = "Type";

    private readonly List<GatewayModule> _enabled = [];
    private readonly List<IDisposable> _owned = [];
    private readonly IServiceProvider _services;
    private readonly GatewaySetup _setup;
    private readonly List<string> _problems;

    public ModuleList(IServiceProvider services, GatewaySetup setup, IReadOnlyList<IConfigurationSection> sections, List<string> problems)
    {
        (_services, _setup, _problems) = (services, setup, problems);
        var unused = sections.ToList();
        foreach (var entry in setup.Modules)
        {
            var section = sections.FirstOrDefault(section => section.Key.Equals(entry.Name ?? NameOf(entry.Type), StringComparison.OrdinalIgnoreCase));
            unused.Remove(section!);
            if (section?[TypeKey] is { } named && !IsNamed(entry.Type, named))
            {
                problems.Add($"{section.Path}:{TypeKey}: The program adds this module as a {NameOf(entry.Type)}.");
            }

            Add(entry, section);
        }

        foreach (var section in unused)
        {
            if (FindType(section) is { } type)
            {
                Add(new ModuleEntry(type, uint.TryParse(section.Key, out _) ? null : section.Key, Instance: null, Configure: null), section);
            }
        }
    }

    public IReadOnlyList<GatewayModule> Enabled => _enabled;

    private Type[] KnownTypes => field ??= [.. new[] { typeof(ModuleList).Assembly, _setup.ChannelsType.Assembly, Assembly.GetEntryAssembly() }.OfType<Assembly>().SelectMany(TypesOf)
        .Where(type => type is { IsAbstract: false, ContainsGenericParameters: false } && type.IsSubclassOf(typeof(GatewayModule)) && (type.IsPublic || type.Assembly != typeof(ModuleList).Assembly))
        .Concat(_setup.ModuleTypes).Concat(_setup.Modules.Select(entry => entry.Type)).Distinct()];

    public Task ShutdownAsync(CancellationToken cancellation) => Task.WhenAll(_enabled.Select(module => Task.Run(() => module.ShutdownAsync(cancellation), CancellationToken.None)));

    public void Dispose()
    {
        _owned.ForEach(module => module.Dispose());
        _owned.Clear();
    }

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

    private Type? FindType(IConfigurationSection section)
    {
        string name = section[TypeKey] ?? (string.IsNullOrEmpty(section.Value) ? section.Key : section.Value);
        var matches = Array.FindAll(KnownTypes, type => IsNamed(type, name));
        if (matches.Length != 1)
        {
            _problems.Add(matches.Length == 0
                ? $"{section.Path}: There is no module class '{name}'. Set {TypeKey} to one of: {string.Join(", ", KnownTypes.Select(NameOf).Order(StringComparer.Ordinal))}."
                : $"{section.Path}: Several module classes are called '{name}'. Set {TypeKey} to one of: {string.Join(", ", matches.Select(type => type.FullName?.Replace('+', '.')))}.");
        }

        return matches is [var only] ? only : null;
    }

    private void Add(ModuleEntry entry, IConfigurationSection? section)
    {
        string name = entry.Name ?? NameOf(entry.Type), path = section?.Path ?? $"{GatewaySettings.Section}:Modules:{name}";
        if ((entry.Instance ?? Create(entry.Type, path)) is not { } module)
        {
            return;
        }

        module.ModuleName = name;
        entry.Configure?.Invoke(module);
        if (section is not null)
        {
            if (!string.IsNullOrEmpty(section.Value) && !IsNamed(entry.Type, section.Value))
            {
                _problems.Add($"{path}: It must be the module's settings by name, such as {nameof(GatewayModule.Disabled)}.");
            }

            new SettingsBinder(_problems).Bind(module, section, otherKey: TypeKey);
        }

        if (!module.Disabled)
        {
            _enabled.Add(module);
            SettingsValidator.Validate(module, path, _problems, isMadeFrom: entry is { Instance: null, Configure: null } ? section : null);
        }
    }

    private GatewayModule? Create(Type type, string path)
    {
        try
        {
            var module = (GatewayModule)ActivatorUtilities.CreateInstance(_services, type);
            _owned.AddRange(module is IDisposable disposable ? [disposable] : []);
            return module;
        }
        catch (InvalidOperationException error)
        {
            _problems.Add($"{path}: The module cannot be made. {error.Message}");
            return null;
        }
    }
}
