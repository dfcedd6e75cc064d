namespace Tickwire.Proxy;

internal enum PolicyAction
{
    Block,
    Info,
    Override,
    Throttle,
}

/// <summary>What a broken rule leads to.</summary>
internal readonly record struct Penalty(PolicyAction Action, TimeSpan Throttle)
{
    private const int DefaultThrottleMs = 100;

    public static Penalty Read(ConfigReader config, bool canOverride = false)
    {
        var action = config.Choice<PolicyAction>("action") ?? PolicyAction.Block;
        return action == PolicyAction.Override && !canOverride
            ? throw config.Fault("action", "This rule cannot OVERRIDE. It takes BLOCK, INFO or THROTTLE")
            : new Penalty(action, TimeSpan.FromMilliseconds(config.Number("throttleTimeMs", 0, int.MaxValue) ?? DefaultThrottleMs));
    }
}

/// <summary>Gathers the rules that one part of a request breaks.</summary>
internal sealed class Verdict(KafkaCall call, string subject)
{
    private List<string>? _blocks;

    /// <returns>Whether the value is to be overridden.</returns>
    public bool Breaks(Penalty penalty, string how)
    {
        call.Audit($"{Choices.Name(penalty.Action)}: {subject}: {how}.");
        if (penalty.Action == PolicyAction.Block)
        {
            (_blocks ??= []).Add(how);
        }
        else if (penalty.Action == PolicyAction.Throttle)
        {
            call.Delay(penalty.Throttle);
        }

        return penalty.Action == PolicyAction.Override;
    }

    public Refusal? ToRefusal(KafkaError error = KafkaError.PolicyViolation) => _blocks is null ? null : new Refusal(error, $"{subject} breaks a policy: {string.Join("; ", _blocks)}.");

    /// <summary>Refuses the whole request, if a rule blocks it.</summary>
    public void Enforce()
    {
        if (ToRefusal() is { } refusal)
        {
            call.Refuse(refusal.Error, refusal.Message);
        }
    }
}
