using Tickwire.Tests.Clients;

namespace Tickwire.Tests.Tenancy;

/// <summary>All that clients do on a real broker, in a virtual cluster.</summary>
public class TenantRealBrokerTests : RealBrokerTests
{
    private protected override Task<Stage> StartAsync() => Stage.RealTenantAsync();
}
