using Microsoft.Extensions.Configuration;

namespace Tickwire.Gateway;

/// <summary>A gateway's options, from code and then from configuration, with what is wrong in them.</summary>
internal sealed class GatewaySettings
{
    public const string Section = "Gateway";

    private const string Modules = "Modules";

    public GatewaySettings(GatewaySetup setup, IConfiguration configuration)
    {
        var section = configuration.GetSection(Section);
        setup.Configure?.Invoke(Options);
        new SettingsBinder(Problems).Bind(Options, section, otherKey: Modules);
        SettingsValidator.Validate(Options, Section, Problems);
        SettingsValidator.Validate(Options.Limits, $"{Section}:{nameof(Options.Limits)}", Problems);
        Problems.AddRange(Options.Access.FindProblems().Select(problem => $"{Section}:{nameof(Options.Access)}:{problem}"));
        if (!string.IsNullOrEmpty(section[Modules]))
        {
            Problems.Add($"{Section}:{Modules}: It must be a list of modules, or modules by name.");
        }

        ModuleSections = [.. section.GetSection(Modules).GetChildren()];
    }

    public GatewayOptions Options { get; } = new();

    public List<string> Problems { get; } = [];

    public IReadOnlyList<IConfigurationSection> ModuleSections { get; }
}
