namespace Tickwire.Proxy;

/// <summary>Takes refused items out of a request, and puts their errors into its response.</summary>
internal sealed partial class RequestSplitter
{
    public const sbyte TopicResource = 2;

    private const sbyte GroupResource = 32;

    private readonly KafkaCall _call;
    private readonly Func<RequestPart, Refusal?> _judge;
    private Refusal? _last;
    private bool _hasKept;

    private RequestSplitter(KafkaCall call, Func<RequestPart, Refusal?> judge) => (_call, _judge) = (call, judge);

    /// <returns>Whether anything was refused.</returns>
    public static bool Refuse(KafkaCall call, Func<RequestPart, Refusal?> judge)
    {
        var splitter = new RequestSplitter(call, judge);
        if (!splitter.Split())
        {
            if (judge(WholeOf(call)) is not { } refusal)
            {
                return false;
            }

            call.Answer(ErrorResponses.For(call, refusal) ?? throw NoPlaceFor(call, refusal));
            return true;
        }

        // The broker still lists the brokers, and keeps a session's count of requests.
        bool needsBroker = call.Request is MetadataRequest or ShareFetchRequest or ShareAcknowledgeRequest or FetchRequest { SessionEpoch: > 0 };
        if (splitter._last is { } last && !splitter._hasKept && !needsBroker)
        {
            call.Answer(Blank(call, last));
        }

        return splitter._last is not null;
    }

    public static void RefuseAll(KafkaCall call, Refusal refusal)
    {
        var splitter = new RequestSplitter(call, _ => refusal);
        bool hasItems = splitter.Split();
        if (call.Request is MetadataRequest metadata)
        {
            metadata.Topics = [];
            call.WhenAnswered(response => ((MetadataResponse)response).Topics.Clear());
        }
        else if (hasItems && splitter._last is not null)
        {
            call.Answer(Blank(call, refusal));
        }
        else
        {
            call.Answer(ErrorResponses.For(call, refusal) ?? (hasItems ? call.Api.Response!.Create() : throw NoPlaceFor(call, refusal)));
        }
    }

    /// <summary>Lists the parts, and refuses none.</summary>
    public static List<RequestPart> PartsOf(KafkaCall call)
    {
        var parts = new List<RequestPart>();
        Refuse(call, part =>
        {
            parts.Add(part);
            return null;
        });
        return parts;
    }

    /// <summary>Makes the response that the refused items are put in. Clients look for a denied group at its top.</summary>
    private static IKafkaMessage Blank(KafkaCall call, Refusal refusal) =>
        (refusal.Error == KafkaError.GroupAuthorizationFailed ? ErrorResponses.For(call, refusal) : null) ?? call.Api.Response!.Create();

    private static ConnectionFault NoPlaceFor(KafkaCall call, Refusal refusal) =>
        new(FaultKind.Interceptor, $"its {call.Api.Name} is refused, and the response has no place for an error. {refusal.Message.TrimEnd('.')}");

    private static RequestPart WholeOf(KafkaCall call)
    {
        if (call.Request is FindCoordinatorRequest find)
        {
            return KeyPart(find.KeyType, find.Key) with { Item = find };
        }

        var names = Names.In(call);
        return new RequestPart
        {
            Item = call.Request,
            Group = names.FindLast(found => found.Entity == KafkaEntity.GroupId).Name,
            TransactionalId = names.FindLast(found => found.Entity == KafkaEntity.TransactionalId).Name,
        };
    }

    /// <returns>Whether the request has a list of items.</returns>
    private bool Split() => SplitPartitions() || SplitTopics() || SplitOthers();

    private RequestPart Part(string? topic, Guid id = default, int? partition = null) => new() { Topic = _call.TopicName(topic, id), HasTopic = true, Partition = partition };

    private RequestPart ConfigPart(sbyte type, string name) => type == TopicResource ? Part(name) : new() { Group = type == GroupResource ? name : null };

    private bool Items<TItem, TResponse, TResult>(List<TItem>? items, Func<TItem, RequestPart> describe, Func<TResponse, List<TResult>> results, Func<TItem, Refusal, TResult> refuse)
        where TItem : notnull
    {
        int count = items?.Count ?? 0;
        if (Remove(items, describe, refuse) is { } refused)
        {
            _call.WhenAnswered(response => Restore(results((TResponse)response), refused, count));
        }

        return true;
    }

    private bool Partitions<TTopic, TItem, TResponse, TTopicResult, TResult>(
        List<TTopic>? topics,
        Func<TTopic, List<TItem>> items,
        Func<TTopic, TItem, RequestPart> describe,
        Func<TResponse, List<TTopicResult>> topicResults,
        Func<TTopicResult, (object Key, List<TResult> Results)> open,
        Func<TTopic, TTopicResult> newTopic,
        Func<TItem, Refusal, TResult> refuse)
        where TItem : notnull
    {
        List<TTopicResult>? refusedTopics = null;
        topics?.RemoveAll(topic =>
        {
            if (Remove(items(topic), item => describe(topic, item), refuse) is not { } refused)
            {
                return false;
            }

            (refusedTopics ??= []).Add(newTopic(topic));
            open(refusedTopics[^1]).Results.AddRange(refused.Select(entry => entry.Result));
            return items(topic).Count == 0;
        });
        if (refusedTopics is not null)
        {
            _call.WhenAnswered(response => Merge(topicResults((TResponse)response), refusedTopics, open));
        }

        return true;
    }

    private List<(int Index, TResult Result)>? Remove<TItem, TResult>(List<TItem>? items, Func<TItem, RequestPart> describe, Func<TItem, Refusal, TResult> refuse)
        where TItem : notnull
    {
        // All are judged before any is removed, so that a judge that throws leaves the list whole.
        List<(int Index, TResult Result)>? refused = null;
        for (int index = 0; index < items?.Count; index++)
        {
            if (_judge(describe(items[index]) with { Item = items[index] }) is { } refusal)
            {
                (refused ??= []).Add((index, refuse(items[index], refusal)));
                _last = refusal;
            }
        }

        if (refused is not null)
        {
            var (indexes, next) = (refused.Select(entry => entry.Index).ToHashSet(), 0);
            items!.RemoveAll(_ => indexes.Contains(next++));
        }

        _hasKept |= items?.Count > 0;
        return refused;
    }

    // Some responses match their results to the request's items only by position.
    private static void Restore<TResult>(List<TResult> results, List<(int Index, TResult Result)> refused, int count)
    {
        var answered = new Queue<TResult>(results);
        results.Clear();
        results.EnsureCapacity(count);
        foreach (var (index, result) in refused)
        {
            while (results.Count < index && answered.TryDequeue(out var next))
            {
                results.Add(next);
            }

            results.Add(result);
        }

        results.AddRange(answered);
    }

    private static void Merge<TTopicResult, TResult>(List<TTopicResult> answered, List<TTopicResult> refused, Func<TTopicResult, (object Key, List<TResult> Results)> open)
    {
        var byKey = answered.Select(open).DistinctBy(topic => topic.Key).ToDictionary();
        foreach (var topic in refused)
        {
            var (key, results) = open(topic);
            if (byKey.TryAdd(key, results))
            {
                answered.Add(topic);
            }
            else
            {
                byKey[key].AddRange(results);
            }
        }
    }
}
