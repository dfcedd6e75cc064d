namespace Tickwire.Proxy;

/// <summary>The last step of a virtual cluster's calls: it refuses what cannot be kept apart, and maps the names of the rest.</summary>
internal sealed class Tenancy : Interceptor
{
    private readonly Tenant _tenant;

    public Tenancy(Tenant tenant)
    {
        _tenant = tenant;
        OnRequest(Pass);
    }

    internal override bool JudgesFetches => true;

    private void Pass(KafkaCall call)
    {
        if (_tenant.IsIsolated)
        {
            Isolation.Enforce(call);
        }

        if (_tenant.HasAliases && !call.IsAnswered)
        {
            AliasRules.Enforce(call, _tenant);
        }

        if (!call.IsAnswered)
        {
            var translation = new Translation(call, _tenant);
            translation.MapRequest();
            call.WhenAnswered(translation.MapResponse);
        }
    }
}
