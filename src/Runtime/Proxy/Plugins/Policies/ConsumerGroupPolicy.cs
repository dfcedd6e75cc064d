namespace Tickwire.Proxy;

/// <summary>Checks how consumers join groups, by any of the group protocols.</summary>
internal sealed class ConsumerGroupPolicy : Interceptor
{
    private readonly PatternRule? _group;
    private readonly PatternRule? _member;
    private readonly PatternRule? _instance;
    private readonly RangeRule? _session;
    private readonly RangeRule? _rebalance;

    public ConsumerGroupPolicy(ConfigReader config)
    {
        (_group, _member, _instance) = (PatternRule.Read(config, "groupId"), PatternRule.Read(config, "memberId"), PatternRule.Read(config, "groupInstanceId"));
        (_session, _rebalance) = (RangeRule.Read(config, "sessionTimeoutMs"), RangeRule.Read(config, "rebalanceTimeoutMs"));

        OnRequest<JoinGroupRequest>((call, join) =>
        {
            var verdict = JudgeNames(call, join.GroupId, join.MemberId, join.GroupInstanceId);
            join.SessionTimeoutMs = (int)(_session?.Apply(join.SessionTimeoutMs, verdict) ?? join.SessionTimeoutMs);
            join.RebalanceTimeoutMs = JudgeRebalance(join.RebalanceTimeoutMs, verdict);
        });

        // In the newer protocols a member joins with epoch 0, and the broker sets the session's timeout.
        OnRequest<ConsumerGroupHeartbeatRequest>((call, beat) => beat.RebalanceTimeoutMs =
            beat.MemberEpoch == 0 ? JudgeRebalance(beat.RebalanceTimeoutMs, JudgeNames(call, beat.GroupId, beat.MemberId, beat.InstanceId)) : beat.RebalanceTimeoutMs);
        OnRequest<StreamsGroupHeartbeatRequest>((call, beat) => beat.RebalanceTimeoutMs =
            beat.MemberEpoch == 0 ? JudgeRebalance(beat.RebalanceTimeoutMs, JudgeNames(call, beat.GroupId, beat.MemberId, beat.InstanceId)) : beat.RebalanceTimeoutMs);
        OnRequest<ShareGroupHeartbeatRequest>((call, beat) =>
        {
            if (beat.MemberEpoch == 0)
            {
                JudgeNames(call, beat.GroupId, beat.MemberId, null).Enforce();
            }
        });
    }

    private Verdict JudgeNames(KafkaCall call, string group, string member, string? instance)
    {
        var verdict = new Verdict(call, $"Joining '{group}'");
        _group?.Apply("the group", group, verdict);
        _instance?.Apply("the instance id", instance, verdict);

        // A new member has none until the broker gives it one.
        if (member.Length > 0)
        {
            _member?.Apply("the member id", member, verdict);
        }

        return verdict;
    }

    /// <summary>Applies the last rule, and the verdict.</summary>
    private int JudgeRebalance(int timeout, Verdict verdict)
    {
        timeout = timeout < 0 ? timeout : (int)(_rebalance?.Apply(timeout, verdict) ?? timeout);
        verdict.Enforce();
        return timeout;
    }
}
