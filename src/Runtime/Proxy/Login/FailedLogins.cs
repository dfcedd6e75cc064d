using System.Collections.Concurrent;
using System.Net;

namespace Tickwire.Proxy;

/// <summary>Makes each failed login from one address wait longer for its answer.</summary>
internal sealed class FailedLogins(LoginSettings settings)
{
    /// <summary>When it is full, it starts again.</summary>
    private const int Capacity = 100_000;

    private readonly ConcurrentDictionary<IPAddress, double> _pauses = new();

    /// <returns>The pause that this failure has earned.</returns>
    public TimeSpan Count(IPAddress address)
    {
        if (_pauses.Count >= Capacity)
        {
            _pauses.Clear();
        }

        double longest = settings.LongestPause.TotalMilliseconds;
        return TimeSpan.FromMilliseconds(_pauses.AddOrUpdate(address, Math.Min(settings.FirstPause.TotalMilliseconds, longest), (_, last) => Math.Min(last * settings.PauseFactor, longest)));
    }

    public void Forget(IPAddress address) => _pauses.TryRemove(address, out _);
}
