namespace Tickwire.Proxy;

/// <summary>Limits the bytes that all the clients in scope produce, or fetch, in a second.</summary>
internal sealed class ByteRateLimit : Interceptor
{
    private readonly TimeProvider _time;
    private readonly long _limit;
    private readonly Penalty _penalty;
    private readonly Allowance _allowance;

    private ByteRateLimit(ConfigReader config, TimeProvider time)
    {
        (_time, _limit, _penalty) = (time, config.Number("maximumBytesPerSecond", 1) ?? throw config.Missing("maximumBytesPerSecond"), Penalty.Read(config));
        _allowance = new Allowance(_limit, TimeSpan.FromSeconds(1), time);
    }

    public static ByteRateLimit ForProducers(ConfigReader config, TimeProvider time)
    {
        var limit = new ByteRateLimit(config, time);
        limit.OnRequest<ProduceRequest>((call, _) => limit.AdmitAsync(call, call.RequestBytes));
        return limit;
    }

    /// <summary>What a fetch costs is known only from its response, so the next one waits for it.</summary>
    public static ByteRateLimit ForConsumers(ConfigReader config, TimeProvider time)
    {
        var limit = new ByteRateLimit(config, time);
        limit.OnRequest<FetchRequest>((call, _) => limit.AdmitAsync(call, 0));
        limit.OnRequest<ShareFetchRequest>((call, _) => limit.AdmitAsync(call, 0));
        limit.OnResponse<FetchResponse>((call, _) => limit._allowance.Spend(call.ResponseBytes));
        limit.OnResponse<ShareFetchResponse>((call, _) => limit._allowance.Spend(call.ResponseBytes));
        return limit;
    }

    // BLOCK holds the request rather than failing it, as a broker's quota does.
    private async ValueTask AdmitAsync(KafkaCall call, long bytes)
    {
        var wait = _allowance.TrySpend(bytes);
        if (wait > TimeSpan.Zero)
        {
            new Verdict(call, call.Api.Name).Breaks(_penalty, $"the limit of {_limit} bytes a second is reached");
        }

        for (; wait > TimeSpan.Zero && _penalty.Action == PolicyAction.Block; wait = _allowance.TrySpend(bytes))
        {
            await Task.Delay(wait + TimeSpan.FromMilliseconds(1), _time, call.Aborted);
        }
    }
}
