using Microsoft.Extensions.DependencyInjection;

namespace Tickwire.Proxy;

/// <summary>Adds the hosting program's own interceptors to a proxy.</summary>
public sealed class ProxyBuilder
{
    private readonly IServiceCollection _services;

    internal ProxyBuilder(IServiceCollection services) => _services = services;

    /// <summary>Adds an interceptor that runs for every client, and that the admin API can neither see nor remove.</summary>
    /// <typeparam name="TInterceptor">Its class, which dependency injection makes or finds.</typeparam>
    /// <param name="priority">Its place among all interceptors. The lowest sees a request first, and its response last.</param>
    public ProxyBuilder AddInterceptor<TInterceptor>(int priority = 0)
        where TInterceptor : Interceptor
    {
        _services.AddSingleton(services => new FixedInterceptor(typeof(TInterceptor).Name, priority, ActivatorUtilities.GetServiceOrCreateInstance<TInterceptor>(services)));
        return this;
    }

    /// <summary>Adds a kind of interceptor that the admin API can make, configure and scope.</summary>
    /// <param name="pluginClass">What a resource names in <c>spec.pluginClass</c>.</param>
    /// <param name="description">What the API's list of plugins says of it.</param>
    /// <param name="create">Makes one from a resource's <c>spec.config</c>. It is called for dry runs too.</param>
    public ProxyBuilder AddPlugin(string pluginClass, string description, Func<ConfigReader, IServiceProvider, Interceptor> create)
    {
        ArgumentException.ThrowIfNullOrEmpty(pluginClass);
        ArgumentNullException.ThrowIfNull(description);
        ArgumentNullException.ThrowIfNull(create);
        _services.AddSingleton(new Plugin(pluginClass, description, create));
        return this;
    }
}
