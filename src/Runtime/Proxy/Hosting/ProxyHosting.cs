using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Tickwire.Proxy;

namespace Microsoft.Extensions.Hosting;

/// <summary>Puts a Kafka proxy into an application.</summary>
public static class ProxyHosting
{
    /// <summary>Adds a <see cref="KafkaProxy"/> that starts and stops with the application.</summary>
    /// <param name="builder">The application. Its configuration gives the <c>GATEWAY_</c> and <c>KAFKA_</c> variables.</param>
    public static ProxyBuilder AddKafkaProxy(this IHostApplicationBuilder builder)
    {
        ArgumentNullException.ThrowIfNull(builder);
        builder.Services.TryAddSingleton<ProxyServer>();
        builder.Services.TryAddSingleton(services => new KafkaProxy(services.GetRequiredService<ProxyServer>()));
        builder.Services.AddHostedService(services => services.GetRequiredService<ProxyServer>());
        return new ProxyBuilder(builder.Services);
    }
}
