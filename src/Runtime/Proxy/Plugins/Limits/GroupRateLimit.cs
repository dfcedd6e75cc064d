using System.Text.RegularExpressions;

namespace Tickwire.Proxy;

/// <summary>Limits how often each group does something in a minute.</summary>
internal sealed class GroupRateLimit : Interceptor
{
    /// <summary>Past this many groups within a minute, further ones share one allowance.</summary>
    private const int MostGroups = 10_000;

    private static readonly TimeSpan Period = TimeSpan.FromMinutes(1);

    private readonly Lock _gate = new();
    private readonly Dictionary<(string VirtualCluster, string Group), Allowance> _allowances = [];
    private readonly TimeProvider _time;
    private readonly string _what;
    private readonly long _limit;
    private readonly Regex? _groups;
    private readonly Penalty _penalty;
    private readonly Allowance _overflow;
    private long _lastSweep;

    private GroupRateLimit(ConfigReader config, TimeProvider time, string setting, string what)
    {
        (_time, _what, _limit, _groups, _penalty) = (time, what, config.Number(setting, 1) ?? throw config.Missing(setting), config.Pattern("groupId"), Penalty.Read(config));
        (_overflow, _lastSweep) = (new Allowance(_limit, Period, time), time.GetTimestamp());
    }

    public static GroupRateLimit ForCommits(ConfigReader config, TimeProvider time)
    {
        var limit = new GroupRateLimit(config, time, "maximumCommitsPerMinute", "commits");
        limit.OnRequest<OffsetCommitRequest>((call, commit) => limit.Count(call, commit.GroupId));
        return limit;
    }

    public static GroupRateLimit ForJoins(ConfigReader config, TimeProvider time)
    {
        var limit = new GroupRateLimit(config, time, "maximumJoinsPerMinute", "joins");
        limit.OnRequest<JoinGroupRequest>((call, join) => limit.Count(call, join.GroupId));
        limit.OnRequest<ConsumerGroupHeartbeatRequest>((call, beat) => limit.Count(call, beat.MemberEpoch == 0 ? beat.GroupId : null));
        limit.OnRequest<ShareGroupHeartbeatRequest>((call, beat) => limit.Count(call, beat.MemberEpoch == 0 ? beat.GroupId : null));
        limit.OnRequest<StreamsGroupHeartbeatRequest>((call, beat) => limit.Count(call, beat.MemberEpoch == 0 ? beat.GroupId : null));
        return limit;
    }

    private void Count(KafkaCall call, string? group)
    {
        if (group is not null && _groups?.IsMatch(group) != false && AllowanceOf((call.Client.VirtualCluster, group)).TrySpend(1) > TimeSpan.Zero)
        {
            var verdict = new Verdict(call, $"The group '{group}'");
            verdict.Breaks(_penalty, $"the limit of {_limit} {_what} a minute is reached");
            verdict.Enforce();
        }
    }

    private Allowance AllowanceOf((string, string) group)
    {
        lock (_gate)
        {
            if (_time.GetElapsedTime(_lastSweep) > Period)
            {
                _lastSweep = _time.GetTimestamp();
                _allowances.Where(pair => pair.Value.IsUnused).ToList().ForEach(pair => _allowances.Remove(pair.Key));
            }

            return _allowances.GetValueOrDefault(group) ?? (_allowances.Count < MostGroups ? _allowances[group] = new Allowance(_limit, Period, _time) : _overflow);
        }
    }
}
