using System.Buffers;

namespace Tickwire.Proxy;

public sealed partial class KafkaCall
{
    private readonly Step[] _steps;
    private List<(int Step, Action<IKafkaMessage> Amend)>? _amendments;
    private HashSet<string>? _uncreatable;
    private IKafkaMessage? _answer;
    private TimeSpan _delay;
    private int _step;
    private bool _isReturning;

    /// <summary>Where records are rewritten. It belongs to the pump that is running the handlers.</summary>
    internal Workbench Workbench { get; private set; } = null!;

    internal bool NeedsResponse => _amendments is not null || Array.Exists(_steps, step => step.OnResponse.Length > 0);

    private string StepName => (uint)_step < (uint)_steps.Length ? _steps[_step].Name : "proxy";

    /// <returns>The answer, if an interceptor gave one.</returns>
    internal async ValueTask<IKafkaMessage?> PassRequestAsync(Workbench workbench)
    {
        (Workbench, _step) = (workbench, -1);

        // A broker answers for an unknown id in Metadata, whose response must list the brokers anyway.
        if (!await LearnTopicsAsync(Request, Client.Tenant) && Api.Key != ApiKeys.Metadata)
        {
            Refuse(part => part is { Topic: null, HasTopic: true } ? new Refusal(KafkaError.UnknownTopicId, "No topic has this id.") : null);
        }

        while (_answer is null && ++_step < _steps.Length)
        {
            foreach (var handler in _steps[_step].OnRequest)
            {
                try
                {
                    await (_answer is null ? handler.Handle(this, Request) : default);
                }
                catch (Exception error) when (error is not ConnectionFault && !Aborted.IsCancellationRequested)
                {
                    Log.InterceptorFailed(Connection.Services.Logger, Log.Printable(StepName), Api.Name, error);
                    _answer = null;
                    Refuse(KafkaError.UnknownServerError, $"The interceptor '{StepName}' has failed.");
                }
            }

            if (_delay > TimeSpan.Zero)
            {
                await Task.Delay(_delay, Connection.Services.Time, Aborted);
                _delay = default;
            }
        }

        if (_answer is null && _uncreatable is not null)
        {
            await AutoCreation.ConfineAsync(this, (MetadataRequest)Request, _uncreatable);
        }

        _isReturning = true;
        return _answer;
    }

    internal void WriteRequest(IBufferWriter<byte> output)
    {
        KafkaFrame.WriteRequest(output, _header, Request);

        // They lie in buffers that other connections will use.
        (Request as ProduceRequest)?.TopicData.ForEach(topic => topic.PartitionData.ForEach(partition => partition.Records = null));
    }

    /// <summary>Takes a response back through the interceptors that passed the request on.</summary>
    internal async ValueTask<IKafkaMessage> PassResponseAsync(IKafkaMessage response, Workbench workbench)
    {
        Workbench = workbench;
        if (_answer is null && response is not (MetadataResponse or CreateTopicsResponse or DeleteTopicsResponse))
        {
            await LearnTopicsAsync(response, tenant: null);
        }

        try
        {
            Amend(response);
            while (--_step >= -1)
            {
                Amend(response);
                foreach (var handler in _step < 0 ? [] : _steps[_step].OnResponse)
                {
                    await handler.Handle(this, response);
                }
            }

            return response;
        }
        catch (Exception error) when (error is not ConnectionFault && !Aborted.IsCancellationRequested)
        {
            // The broker has acted, so an error would be a lie, and the response may be one that the client must not see.
            throw new ConnectionFault(FaultKind.Interceptor, $"the interceptor '{StepName}' failed on the response to {Api.Name}", error);
        }
    }

    private void Amend(IKafkaMessage response)
    {
        while (_amendments is [.., var (step, amend)] && step >= _step)
        {
            _amendments.RemoveAt(_amendments.Count - 1);
            amend(response);
        }
    }

    private async ValueTask<bool> LearnTopicsAsync(IKafkaMessage message, Tenant? tenant)
    {
        var topics = Connection.Cluster.Topics;
        if (topics.KnowsAll(message, Version, tenant))
        {
            return true;
        }

        await topics.RefreshAsync(Aborted);
        return topics.KnowsAll(message, Version, tenant);
    }
}
