namespace Tickwire.Proxy;

/// <summary>A reading of the cluster that many may ask for at once. Each gets one that starts after it asked, and readings are spaced out.</summary>
internal sealed class SharedRefresh(Func<Task> read, TimeSpan? spacing = null)
{
    private readonly TimeSpan _spacing = spacing ?? TimeSpan.FromMilliseconds(100);
    private readonly Lock _gate = new();
    private Task _rested = Task.CompletedTask;
    private Task? _next;

    public Task RunAsync()
    {
        lock (_gate)
        {
            if (_next is null)
            {
                _next = ReadAfterAsync(_rested);
                _rested = RestAfterAsync(_next);
            }

            return _next;
        }
    }

    private async Task RestAfterAsync(Task reading)
    {
        await reading.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await Task.Delay(_spacing);
    }

    private async Task ReadAfterAsync(Task earlier)
    {
        await earlier.ConfigureAwait(ConfigureAwaitOptions.ForceYielding);
        lock (_gate)
        {
            _next = null;
        }

        await read();
    }
}
