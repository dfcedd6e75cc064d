namespace Tickwire.Proxy;

/// <summary>Checks client ids, or replaces them.</summary>
internal sealed class ClientIdPolicy : Interceptor
{
    public ClientIdPolicy(ConfigReader config)
    {
        var rule = new PatternRule(config.Pattern("namingConvention") ?? ConfigReader.Anchored(".+"), Penalty.Read(config, canOverride: true));
        var template = rule.Penalty.Action == PolicyAction.Override || config.Text("clientIdTemplate") is not null ? CallTemplate.Read(config, "clientIdTemplate") : null;
        OnRequest(call =>
        {
            if (rule.Penalty.Action == PolicyAction.Block && IsPreliminary(call))
            {
                return;
            }

            var verdict = new Verdict(call, "The client");
            if (rule.Apply("the client id", call.ClientId, verdict))
            {
                call.ClientId = template!.Fill(call);
            }

            verdict.Enforce();
        });
    }

    // Clients retry these in silence. Letting them pass brings the error to a call whose failure the application sees.
    private static bool IsPreliminary(KafkaCall call) => ApiKeys.SuitsAnyBroker(call.Api.Key) || call.Request is InitProducerIdRequest { TransactionalId: null };
}
