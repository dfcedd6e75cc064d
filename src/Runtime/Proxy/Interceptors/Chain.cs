namespace Tickwire.Proxy;

/// <summary>One thing that an interceptor has asked for.</summary>
internal sealed record Handler(short ApiKey, bool IsForResponses, Func<KafkaCall, IKafkaMessage, ValueTask> Handle)
{
    public const short AnyApi = -1;
    public const short FirstCall = -2;
}

/// <summary>One interceptor's part in the calls of one API.</summary>
internal sealed record Step(string Name, Handler[] OnRequest, Handler[] OnResponse);

/// <summary>The interceptors of one client, in order, by API.</summary>
internal sealed class Chain(IReadOnlyList<(string Name, Interceptor Interceptor)> interceptors)
{
    private readonly Step[]?[] _byApi = new Step[ApiKeys.Count][];

    public Step[] For(KafkaApi api, bool isFirstCall) => isFirstCall ? Build(api.Key, isFirstCall) : _byApi[api.Key] ??= Build(api.Key, isFirstCall);

    private Step[] Build(short key, bool isFirstCall)
    {
        var steps = new List<Step>();
        foreach (var (name, interceptor) in interceptors)
        {
            var handlers = interceptor.Handlers.FindAll(handler => handler.ApiKey == key || handler.ApiKey == Handler.AnyApi || (isFirstCall && handler.ApiKey == Handler.FirstCall));
            if (handlers.Count > 0)
            {
                steps.Add(new Step(name, [.. handlers.Where(handler => !handler.IsForResponses)], [.. handlers.Where(handler => handler.IsForResponses)]));
            }
        }

        if (key == ApiKeys.Fetch && interceptors.Any(entry => entry.Interceptor.JudgesFetches))
        {
            steps.Insert(0, FetchSessions.Decline);
        }

        return [.. steps];
    }
}
