namespace Tickwire.Gateway;

/// <summary>Puts a dashboard into a gateway.</summary>
public static class DashboardHosting
{
    /// <summary>Serves the web UI at <c>/</c>.</summary>
    /// <param name="gateway">The gateway.</param>
    /// <param name="configure">Sets its options, before the section <c>Gateway:Modules:Dashboard</c> does.</param>
    public static GatewayBuilder AddDashboard(this GatewayBuilder gateway, Action<Dashboard>? configure = null)
    {
        ArgumentNullException.ThrowIfNull(gateway);
        return gateway.AddModule(configure);
    }

    /// <summary>Serves the web UI at <c>/</c>, with options that need the application's services.</summary>
    /// <param name="gateway">The gateway.</param>
    /// <param name="configure">Sets its options, before the section <c>Gateway:Modules:Dashboard</c> does.</param>
    public static GatewayBuilder AddDashboard(this GatewayBuilder gateway, Action<Dashboard, IServiceProvider> configure)
    {
        ArgumentNullException.ThrowIfNull(configure);
        return gateway.AddDashboard(dashboard => configure(dashboard, dashboard.Services));
    }
}
