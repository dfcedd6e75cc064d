using Microsoft.Extensions.Configuration;

namespace Tickwire.Gateway;

/// <summary>Adds modules and configuration files to a gateway.</summary>
public sealed class GatewayBuilder
{
    private readonly GatewaySetup _setup;
    private readonly IConfigurationManager _configuration;

    internal GatewayBuilder(GatewaySetup setup, IConfigurationManager configuration) => (_setup, _configuration) = (setup, configuration);

    /// <summary>Adds a module, which dependency injection makes.</summary>
    /// <param name="configure">Sets its properties, before configuration does.</param>
    /// <param name="name">Its name under <c>Gateway:Modules</c> and in errors. The default is that of its class.</param>
    public GatewayBuilder AddModule<TModule>(Action<TModule>? configure = null, string? name = null)
        where TModule : GatewayModule
    {
        _setup.Modules.Add(new ModuleEntry(typeof(TModule), name, Instance: null, module => configure?.Invoke((TModule)module)));
        return this;
    }

    /// <summary>Adds a module that you have made.</summary>
    /// <param name="module">The module.</param>
    /// <param name="name">Its name under <c>Gateway:Modules</c> and in errors. The default is that of its class.</param>
    public GatewayBuilder AddModule(GatewayModule module, string? name = null)
    {
        ArgumentNullException.ThrowIfNull(module);
        _setup.Modules.Add(new ModuleEntry(module.GetType(), name, module, Configure: null));
        return this;
    }

    /// <summary>Lets configuration list a module of another assembly. The built-in ones, and those beside the channels class, need no such call.</summary>
    public GatewayBuilder AddModuleType<TModule>()
        where TModule : GatewayModule
    {
        _setup.ModuleTypes.Add(typeof(TModule));
        return this;
    }

    /// <summary>Reads the section <c>Gateway</c> from a YAML or JSON file. The file of <c>--config</c>, the environment and the command line override it.</summary>
    /// <param name="path">The file, absolute or from the working directory.</param>
    /// <param name="optional">Whether it may be missing.</param>
    /// <exception cref="GatewayException">It cannot be read.</exception>
    public GatewayBuilder AddConfigFile(string path, bool optional = false)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        if (!optional || File.Exists(path))
        {
            ConfigFile.AddTo(_configuration, path, isFromCommandLine: false);
        }

        return this;
    }
}
